import { nameFromBigInt, refuse } from '@oribi/protocol';
import { INDEX_KEY_BYTES, type IndexHost, type IndexKind } from '../host.ts';
import { BINARY128, isNan } from '../math/float-format.ts';
import type { ValueType } from '../module/types.ts';
import { statefulHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { shared } from '../runtime/shared-memory.ts';
import { arrayOf, isAligned64, readUint128 } from './buffers.ts';
import { cursorFunctions, withPrimaryKey } from './cursors.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions } from './define.ts';

/** Only idx256 takes its key as an array, of 128-bit words. */
const WORD_BYTES = 16;

function isNanKey(kind: IndexKind, pointer: number): boolean {
  if (kind === 'idx_double') return Number.isNaN(shared.view.getFloat64(pointer, true));
  return kind === 'idx_long_double' && isNan(BINARY128, readUint128(pointer));
}

/** The functions of one kind of index, each with the number of words after its key's pointer, as idx256 has them. */
function functionsWithWordCount(kind: IndexKind): HostFunctions {
  const keyBytes = INDEX_KEY_BYTES[kind];
  const keyAt = (pointer: number, words: number): Uint8Array =>
    kind === 'idx256' ? arrayOf(pointer, words, WORD_BYTES) : memory.value(pointer, keyBytes);

  /** The index, once `key` is found to be of its size and, if the contract gave it, not a NaN. */
  function indexFor(key: Uint8Array, givenAt?: number): IndexHost {
    const index = statefulHost().index(kind);
    if (key.length !== keyBytes) {
      refuse('db_api_exception', `a key of ${kind} has ${keyBytes / WORD_BYTES} words, not ${key.length / WORD_BYTES}`);
    }
    if (givenAt !== undefined && isNanKey(kind, givenAt))
      refuse('transaction_exception', 'a secondary key may not be NaN');
    return index;
  }

  const search = (method: 'findSecondary' | 'lowerBound' | 'upperBound'): HostFunction =>
    hostFunction(
      ['i64', 'i64', 'i64', 'i32', 'i32', 'i32'],
      'i32',
      2 * CALL_FUEL.read,
      (code, scope, table, pointer, words, primaryKeyAt) => {
        const key = keyAt(pointer, words);
        memory.reference(primaryKeyAt, 8);
        const index = indexFor(key, pointer);
        const iterator = withPrimaryKey(index, index[method](code, scope, table, key), primaryKeyAt);
        if (iterator < 0 || method === 'findSecondary') return iterator;
        key.set(index.secondaryKey(iterator));
        // Where the two keys overlap, nodeos's order shows: it writes a misaligned primary key last.
        return isAligned64(primaryKeyAt) ? iterator : withPrimaryKey(index, iterator, primaryKeyAt);
      },
    );

  return {
    store: hostFunction(
      ['i64', 'i64', 'i64', 'i64', 'i32', 'i32'],
      'i32',
      2 * CALL_FUEL.write,
      (scope, table, payer, primaryKey, pointer, words) => {
        const key = keyAt(pointer, words);
        return indexFor(key, pointer).store(scope, table, nameFromBigInt(payer), primaryKey, key);
      },
    ),
    update: hostFunction(
      ['i32', 'i64', 'i32', 'i32'],
      'void',
      2 * CALL_FUEL.write,
      (iterator, payer, pointer, words) => {
        const key = keyAt(pointer, words);
        indexFor(key, pointer).update(iterator, nameFromBigInt(payer), key);
      },
    ),
    find_primary: hostFunction(
      ['i64', 'i64', 'i64', 'i32', 'i32', 'i64'],
      'i32',
      2 * CALL_FUEL.read,
      (code, scope, table, pointer, words, primaryKey) => {
        const key = keyAt(pointer, words);
        const index = indexFor(key);
        const iterator = index.findPrimary(code, scope, table, primaryKey);
        if (iterator >= 0) key.set(index.secondaryKey(iterator));
        return iterator;
      },
    ),
    find_secondary: search('findSecondary'),
    lowerbound: search('lowerBound'),
    upperbound: search('upperBound'),
  };
}

/** The same function without its count of words, which is the parameter after the key's pointer. */
function withoutWordCount({ signature, fuel, run }: HostFunction): HostFunction {
  const wordsAt = signature.params.indexOf('i32', 1) + 1;
  const params: readonly ValueType[] = signature.params.toSpliced(wordsAt, 1);
  return {
    signature: { params, result: signature.result },
    fuel,
    run: (...args: unknown[]) => run(...(args.toSpliced(wordsAt, 0, undefined) as never)),
  };
}

function functionsOf(kind: IndexKind): [string, HostFunction][] {
  const keyed = Object.entries(functionsWithWordCount(kind)).map(
    ([name, entry]) => [name, kind === 'idx256' ? entry : withoutWordCount(entry)] as const,
  );
  const cursors = Object.entries(cursorFunctions(() => statefulHost().index(kind)));
  return [...keyed, ...cursors].map(([name, entry]) => [`db_${kind}_${name}`, entry]);
}

export const indexFunctions = (): HostFunctions =>
  Object.fromEntries((Object.keys(INDEX_KEY_BYTES) as IndexKind[]).flatMap(functionsOf));
