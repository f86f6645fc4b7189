export * from './history.mjs';
export * from './rows.mjs';
export * from './table.mjs';
export * from './transfer.mjs';
