import { existsSync } from 'node:fs';
import { readJsonFile } from '@oribi/files';
import { ChainError, OribiError, parseRelaxedJson } from '@oribi/protocol';

/** Runs `read`, and puts the argument or file that it reads before any complaint. */
export function reading<T>(subject: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ChainError
      ? new OribiError('invalid_argument', `${subject}: ${error.message}`, { cause: error })
      : error;
  }
}

/** A quote counts too, so that a curly or doubled one is named, and is not taken for a file's name. */
export const isInlineJson = (text: string): boolean => /^\s*[[{'"‘’“”]/.test(text) && !existsSync(text);

/** An argument that is JSON, strict or relaxed, or else the name of a file that holds it. */
export function jsonArgument<T>(subject: string, text: string, parse: (json: unknown) => T): T {
  return isInlineJson(text) ? reading(subject, () => parse(parseRelaxedJson(text))) : readJsonFile(text, parse);
}
