export * from './times.ts';
export * from './transactions.ts';
export * from './values.ts';
