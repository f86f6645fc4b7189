import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { OribiError } from '@oribi/protocol';
import { systemReason } from './user-file.ts';

/** A folder stands for the YAML files directly in it, by name. Hidden ones are an editor's or a tool's. */
export function yamlFilesAt(path: string): string[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    names = readdirSync(path).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  } catch (error) {
    throw new OribiError('file_access', `cannot read ${path}: ${systemReason(error)}`, { cause: error });
  }
  if (names.length === 0)
    throw new OribiError(
      'not_found',
      `${path} has no .yaml or .yml file directly in it: name the folder that has them`,
    );
  return names.sort().map((name) => join(path, name));
}
