import { type PermissionsFile, PermissionsFileError, readPermissionsFile } from '@oribi/auth';
import { stringify } from 'yaml';
import { readUserFile } from './user-file.ts';
import { YamlSource } from './yaml-source.ts';

/** Reads the YAML of a permissions file. A fault is reported as `source:line:column: …`. */
export function parsePermissionsFile(text: string, source: string): PermissionsFile {
  const yaml = new YamlSource(text, source);
  try {
    return readPermissionsFile(yaml.content);
  } catch (error) {
    if (error instanceof PermissionsFileError) yaml.fail(error.path, error.message);
    throw error;
  }
}

export const loadPermissionsFile = (path: string): PermissionsFile => parsePermissionsFile(readUserFile(path), path);

/** The YAML for what `pullDocument` gives. */
export const formatPermissionsFile = (document: object): string => stringify(document, { lineWidth: 0 });
