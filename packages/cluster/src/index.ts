export type { Notice } from './process/messages.ts';
export { furthestNodeFolder } from './supervisor/furthest-node.ts';
export { Supervisor } from './supervisor/supervisor.ts';
export { nodeFoldersIn } from './supervisor/node-folders.ts';
