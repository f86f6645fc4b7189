import { readUserFile } from '@oribi/files';
import { asObject, asString, asUint, field, type JsonObject, OribiError, parseJson } from '@oribi/protocol';
import { OWNER_ONLY, writeAtomically, writing } from '../frame/output-file.ts';
import { reading } from '../input/json-argument.ts';

const VERSION = 1;

export function writeRecord(path: string, fields: Readonly<Record<string, string>>): void {
  writing(path, () => writeAtomically(path, `${JSON.stringify({ version: VERSION, ...fields })}\n`, OWNER_ONLY));
}

function checkVersion(path: string, json: JsonObject): void {
  const version = field(json, 'version', asUint(32));
  if (version <= VERSION) return;
  throw new OribiError(
    'newer_format',
    `${path} has version ${version} of the format, and this oribi reads ${VERSION}; use a newer oribi`,
  );
}

/** One of a wallet's files. Undefined if it is not there, as when another command has just removed it. */
export function readRecord<Field extends string>(path: string, ...names: Field[]): Record<Field, string> | undefined {
  try {
    const text = readUserFile(path);
    return reading(`${path} is damaged`, () => {
      const json = asObject(parseJson(text));
      checkVersion(path, json);
      return Object.fromEntries(names.map((name) => [name, field(json, name, asString)])) as Record<Field, string>;
    });
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return undefined;
    throw error;
  }
}
