import { type Abi, abiFromJson, AbiSerializer } from '@oribi/protocol';
import { readJsonFile } from './json-argument.ts';

/** The chain would store a broken ABI and then fail on every use of it, so it is checked here. */
export const readAbiFile = (path: string): Abi =>
  readJsonFile(path, (json) => new AbiSerializer(abiFromJson(json)).abi);
