import { existsSync } from 'node:fs';
import { type Genesis, genesisFromJson, messageOf, OribiError, parseRelaxedJson, tidyDocument } from '@oribi/protocol';
import { readUserFile } from './user-file.ts';

/** It takes the JSON itself too, which is how a container's variable holds it. */
export function readGenesisFile(path: string): Genesis {
  const isInline = /^\s*\{/.test(path) && !existsSync(path);
  const text = isInline ? path : readUserFile(path);
  try {
    return genesisFromJson(tidyDocument(parseRelaxedJson(text)));
  } catch (error) {
    throw new OribiError(
      'invalid_file',
      `${isInline ? 'the JSON given' : path} is not a genesis: ${messageOf(error)}; fix it, or leave out --genesis`,
      { cause: error },
    );
  }
}
