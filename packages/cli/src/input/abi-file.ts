import { type Abi, abiFromJson, AbiSerializer } from '@oribi/protocol';
import { tidyDocument } from './document.ts';
import { readJsonFile } from './json-argument.ts';

/** The chain would store a broken ABI and then fail on every use of it, so it is checked here. */
export function readAbiFile(path: string): Abi {
  const fields = Object.keys(abiFromJson({}));
  return readJsonFile(path, (json) => new AbiSerializer(abiFromJson(tidyDocument(json, fields))).abi);
}
