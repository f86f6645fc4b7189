import { type PermissionsFile, PermissionsFileError, readPermissionsFile } from '@oribi/auth';
import { messageOf } from '@oribi/protocol';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, stringify } from 'yaml';
import { readUserFile } from './user-file.ts';

const CURLY_QUOTE = /[‘’“”]/;

/** Where in the text a path leads: to the last of its keys or items that is there. */
function offsetOf(document: Document, path: PermissionsFileError['path']): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    const place = pair?.key ?? (isSeq(node) ? node.get(step, true) : undefined);
    if (!isNode(place)) break;
    offset = place.range?.[0] ?? offset;
    node = pair ? pair.value : place;
  }
  return offset;
}

/** Reads the YAML of a permissions file. A fault is reported as `source:line:column: …`. */
export function parsePermissionsFile(text: string, source: string): PermissionsFile {
  const lineCounter = new LineCounter();
  // Under the failsafe schema every scalar is text, so that names such as 1.1 and true stay as they were typed.
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, logLevel: 'error' });

  function fail(offset: number, message: string): never {
    const { line, col } = lineCounter.linePos(offset);
    const curly = CURLY_QUOTE.exec(text.split('\n')[line - 1] ?? '')?.[0];
    const hint = curly ? ` (${curly} is a curly quote, as web pages have; YAML needs straight ones)` : '';
    throw new Error(`${source}:${line}:${col}: ${message}${hint}`);
  }

  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'MULTIPLE_DOCS') fail(fault.pos[0], 'a second YAML document starts here, and a file holds one');
  if (fault) fail(fault.pos[0], `this is not valid YAML: ${fault.message}`);
  let content: unknown;
  try {
    content = document.toJS();
  } catch (error) {
    fail(0, `this is not valid YAML: ${messageOf(error)}`);
  }
  try {
    return readPermissionsFile(content);
  } catch (error) {
    if (error instanceof PermissionsFileError) fail(offsetOf(document, error.path), error.message);
    throw error;
  }
}

export const loadPermissionsFile = (path: string): PermissionsFile => parsePermissionsFile(readUserFile(path), path);

/** The YAML for what `pullDocument` gives. */
export const formatPermissionsFile = (document: object): string => stringify(document, { lineWidth: 0 });
