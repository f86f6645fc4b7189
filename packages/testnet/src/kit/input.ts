// A test may be plain JavaScript, so nothing that it passes is taken on trust.
import { fileURLToPath } from 'node:url';
import type { AccountView } from '@oribi/auth';
import {
  formatTimeMs,
  didYouMean,
  isJsonObject,
  type JsonObject,
  MAX_JSON_NESTING,
  type Name,
  parseName,
  quoted,
} from '@oribi/protocol';
import { fail } from './errors.ts';

/** A number of bn.js, as eosjs and WharfKit have them. Its JSON is hex with no `0x`, so 16 would be read as 10. */
const isBn = (value: object): value is { toTwos: unknown; toString(base: number): string } =>
  'words' in value && 'negative' in value && 'toTwos' in value;

/** A copy in which WharfKit's values and dates are what they would be in JSON. Bytes and bigints stay. */
export function plain(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_JSON_NESTING) fail(`a value holds itself, or nests deeper than the limit of ${MAX_JSON_NESTING}`);
  if (isBn(value)) return BigInt(value.toString(10));
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  // A chain's times have no zone.
  if (value instanceof Date && !Number.isNaN(value.getTime())) return formatTimeMs(value.getTime());
  if ('toJSON' in value && typeof value.toJSON === 'function')
    return plain((value.toJSON as () => unknown)(), depth + 1);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, plain(part, depth + 1)]));
}

/** An object with no fields but these, so that a slip in a name is never passed over. */
export function withFields(subject: string, value: unknown, fields: readonly string[]): JsonObject {
  if (!isJsonObject(value)) fail(`${subject} must be an object, not ${quoted(value)}`);
  const unknown = Object.keys(value).find((name) => !fields.includes(name));
  if (unknown === undefined) return value;
  fail(`there is no field ${quoted(unknown)} in ${subject}.${hint(unknown, fields)}`);
}

/** For a call's spare arguments. `map` passes an index and a list, which do no harm; options would be dropped. */
export function refuseOptions(call: string, spare: readonly unknown[]): void {
  const [name] = spare.filter(isJsonObject).flatMap((options) => Object.keys(options));
  if (name !== undefined) fail(`${call} takes no options, so ${quoted(name)} would have no effect`);
}

export function hint(word: string, known: readonly string[]): string {
  return didYouMean(word, known) || (known.length > 0 ? ` There are: ${known.join(', ')}` : '');
}

export function existingAccount(view: AccountView, given: unknown): Name {
  const name = parseName(given);
  return view.hasAccount(name) ? name : fail(`there is no account ${quoted(name)}: make it with createAccounts`);
}

/** Under jest a URL may come from another realm, so it is known by its shape. */
export const isPath = (value: unknown): value is string | URL =>
  typeof value === 'string' || (isJsonObject(value) && typeof value.href === 'string');

export function pathOf(given: unknown): string {
  if (!isPath(given)) fail(`a path must be text or a file URL, not ${quoted(given)}`);
  return typeof given === 'string' && !given.startsWith('file:') ? given : fileURLToPath(String(given));
}
