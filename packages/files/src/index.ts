/**
 * Reads the files that users hand us, as people really save them. `user-file.ts` reads bytes, text and JSON within a
 * bound, and each other file here knows one kind of content. YAML has subpaths of its own, since it is slow to load.
 */
export { checkedAbi, readAbiFile, readPackedAbi } from './abi-file.ts';
export { findContractFile, readWasm } from './contract-files.ts';
export { readGenesisFile } from './genesis-file.ts';
export { finalizerKeyFrom, privateKeyFrom } from './key-file.ts';
export { yamlFilesAt } from './scenario-files.ts';
export { renameOver } from './rename-over.ts';
export { type FoundContract, readSystemFolder, type SystemFolder } from './system-folder.ts';
export { readJsonFile, readUserFile, systemReason } from './user-file.ts';
