import { serializerOf } from '@oribi/api';
import type { State } from '@oribi/chain';
import {
  type AbiSerializer,
  type Action,
  asList,
  field,
  fromHex,
  isJsonObject,
  marketHint,
  levelFromJson,
  type Name,
  parseLevel,
  parseName,
  type PermissionLevel,
  quoted,
  refusingAs,
} from '@oribi/protocol';
import { fail } from './errors.ts';
import { existingAccount, hint, withFields } from './input.ts';

const ACTION_FIELDS = ['account', 'name', 'authorization', 'data'];

export function requireAbi(state: State, account: Name): AbiSerializer {
  return (
    serializerOf(state, existingAccount(state, account)) ?? fail(`${account} has no ABI: deploy a contract to it first`)
  );
}

const asLevel = (value: unknown): PermissionLevel =>
  typeof value === 'string' ? parseLevel(value) : levelFromJson(value);

function packData(state: State, account: Name, name: Name, data: unknown): Uint8Array {
  if (data instanceof Uint8Array) return data;
  const subject = `the data of ${account}::${name}`;
  if (typeof data === 'string') return refusingAs('pack_exception', subject, () => fromHex(data));
  const abi = requireAbi(state, account);
  const names = (): Name[] => abi.abi.actions.map((action) => action.name);
  const type =
    abi.actionType(name) ??
    fail(`${account} has no action ${quoted(name)}.${marketHint(account, name, names()) || hint(name, names())}`);
  return refusingAs('pack_exception', subject, () => abi.encode(type, data ?? {}, { strict: true }));
}

/** A spread of WharfKit's `Action`, as when a test gives it an authorization, brings the ABI that has packed its data. */
function withoutSpentAbi(given: unknown): unknown {
  if (!isJsonObject(given) || typeof given.data !== 'string') return given;
  return Object.fromEntries(Object.entries(given).filter(([name]) => name !== 'abi'));
}

/** Packs what `plain` made of a user's action. */
export function packAction(state: State, given: unknown): Action {
  const json = withFields('an action', withoutSpentAbi(given), ACTION_FIELDS);
  const account = field(json, 'account', parseName);
  const name = field(json, 'name', parseName);
  const authorization = field(json, 'authorization', asList(asLevel));
  return { account, name, authorization, data: packData(state, account, name, json.data) };
}
