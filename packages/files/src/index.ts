export { checkedAbi, findContractFile, readAbiFile, readPackedAbi, readWasm } from './contract-files.ts';
export { readGenesisFile } from './genesis-file.ts';
export { readJsonFile, readUserFile, systemReason } from './user-file.ts';
