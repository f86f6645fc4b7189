import { type Genesis, genesisFromJson, messageOf, parseRelaxedJson, tidyDocument } from '@oribi/protocol';
import { readUserFile } from './user-file.ts';

export function readGenesisFile(path: string): Genesis {
  const text = readUserFile(path);
  try {
    return genesisFromJson(tidyDocument(parseRelaxedJson(text)));
  } catch (error) {
    throw new Error(`${path} is not a genesis: ${messageOf(error)}; fix it, or leave out --genesis`, { cause: error });
  }
}
