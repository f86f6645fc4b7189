import { quoted, refuse } from './error.ts';
import { isJsonObject } from './json-fields.ts';
import { nearest } from './nearest.ts';

/** Under `data` the names are a contract's own. */
function withLowerCaseNames(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(withLowerCaseNames);
  if (!isJsonObject(json)) return json;
  const spellings = new Map<string, string>();
  const entries = Object.entries(json).map(([given, value]): [string, unknown] => {
    const name = given.toLowerCase();
    const other = spellings.get(name);
    if (other !== undefined)
      refuse('parse_error_exception', `a field is given twice, as ${quoted(other)} and ${quoted(given)}`);
    spellings.set(name, given);
    return [name, name === 'data' ? value : withLowerCaseNames(value)];
  });
  return Object.fromEntries(entries);
}

/**
 * An authority, an ABI or a transaction as a person wrote it, with its field names in any letter case. The chain takes
 * a missing field as empty, so a misspelled one is refused here. Any other unknown field passes, as a comment does.
 */
export function tidyDocument(given: unknown, fields: readonly string[] = []): unknown {
  const json = withLowerCaseNames(given);
  if (!isJsonObject(json)) return json;
  const absent = fields.filter((name) => !Object.hasOwn(json, name));
  for (const name of Object.keys(json)) {
    const meant = fields.includes(name) ? undefined : nearest(name, absent);
    if (meant) refuse('parse_error_exception', `there is no field ${quoted(name)}. Did you mean ${quoted(meant)}?`);
  }
  return json;
}
