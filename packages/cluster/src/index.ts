// Nodes as real processes. process/ runs one node on real sockets and a real disk, either alone (`oribi node`) or as a
// child of the `Supervisor` (`oribi up`), which starts, watches and steers its children. steering/ lets nodes that have
// no supervisor take orders for faults, and containers/ writes the files for Docker Compose and Kubernetes.
// Most of these are subpaths of the package, so that each process loads only its own part.
export { tuneEngine } from './process/engine.ts';
export type { Notice } from './process/messages.ts';
export { furthestNodeFolder } from './supervisor/furthest-node.ts';
export { Supervisor } from './supervisor/supervisor.ts';
export { nodeFoldersIn } from './supervisor/node-folders.ts';
