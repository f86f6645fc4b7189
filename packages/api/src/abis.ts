// Accounts' ABIs, unpacked once. The state shares an ABI's bytes among all its clones, so they serve as the key.
import type { Account, State } from '@oribi/chain';
import {
  type Abi,
  abiCodec,
  AbiSerializer,
  ChainError,
  decode,
  type Name,
  NO_BYTES,
  quoted,
  refuse,
  toHex,
} from '@oribi/protocol';

/** nodeos takes anything this short for no ABI at all. */
const MAX_EMPTY_ABI_BYTES = 4;

const serializers = new WeakMap<Uint8Array, AbiSerializer | ChainError>();

function attempt<T>(work: () => T): T | ChainError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

export function queriedAccount(state: State, name: Name): Account {
  return state.findAccount(name) ?? refuse('account_query_exception', `there is no account ${quoted(name)}`);
}

export const packedAbiOf = (state: State, account: Name): Uint8Array => state.findAbi(account) ?? NO_BYTES;

/** The chain stores whatever `setabi` is given, so this is the first check that an ABI meets. */
function load(state: State, account: Name): AbiSerializer | ChainError | undefined {
  const bytes = packedAbiOf(state, account);
  if (bytes.length <= MAX_EMPTY_ABI_BYTES) return undefined;
  let loaded = serializers.get(bytes);
  if (!loaded) serializers.set(bytes, (loaded = attempt(() => new AbiSerializer(decode(abiCodec, bytes)))));
  return loaded;
}

/** The ABI as it was set, sound or not. */
export function abiOf(state: State, account: Name): Abi | undefined {
  const loaded = load(state, account);
  return loaded instanceof ChainError ? decode(abiCodec, packedAbiOf(state, account)) : loaded?.abi;
}

/** Refuses an ABI that is not sound. */
export function serializerOf(state: State, account: Name): AbiSerializer | undefined {
  const loaded = load(state, account);
  return loaded instanceof ChainError
    ? refuse(loaded.name, `the ABI of ${account} is not valid: ${loaded.message}`)
    : loaded;
}

/** For showing data, where an unsound ABI is as good as none. */
export function soundSerializerOf(state: State, account: Name): AbiSerializer | undefined {
  const loaded = load(state, account);
  return loaded instanceof ChainError ? undefined : loaded;
}

/** Undefined if there is no such type, or the bytes do not fit it. */
export function tryDecode(serializer: AbiSerializer | undefined, type: string | undefined, bytes: Uint8Array): unknown {
  if (!serializer || !type) return undefined;
  const value = attempt(() => serializer.decode(type, bytes));
  return value instanceof ChainError ? undefined : value;
}

/** A table's row by its ABI, or else as hex. */
export function rowToJson(serializer: AbiSerializer | undefined, table: Name, bytes: Uint8Array): unknown {
  const value = tryDecode(serializer, serializer?.tableType(table), bytes);
  return value === undefined ? toHex(bytes) : value;
}
