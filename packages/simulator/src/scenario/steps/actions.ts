import { type AbiSerializer, type Action, isJsonObject, NO_BYTES, type PrivateKey } from '@oribi/protocol';
import type { ActionFields } from '../format/schema.ts';
import { knownWord, type Planner } from '../planner.ts';
import { DEV_LABEL, keyLabelled, spellOutAuthority, withPublicKeys } from './keys.ts';

/** The data by the ABI that the contract will have at this step. */
export function planAction({ action, as: authorization, data }: ActionFields, { abis }: Planner): Action {
  const abi = abis.get(action.account);
  if (!abi && data === undefined) return { ...action, authorization, data: NO_BYTES };
  if (!abi) throw new Error(`${action.account} has no contract at this step, so its data cannot be read: deploy one`);
  const actions = abi.abi.actions.map(({ name }) => name);
  const type = abi.actionType(knownWord(`action of ${action.account} called`, action.name, actions))!;
  const fields = withPublicKeys(withAuthorities(abi, type, data ?? {}));
  return { ...action, authorization, data: abi.encode(type, fields, { strict: true }) };
}

function withAuthorities(abi: AbiSerializer, type: string, data: unknown): unknown {
  const fields = abi.fieldsOf(type);
  const spelled = (value: unknown, field?: { type: string }): unknown =>
    field?.type === 'authority' ? spellOutAuthority(value) : value;
  if (Array.isArray(data)) return data.map((value, index) => spelled(value, fields[index]));
  if (!isJsonObject(data)) return data;
  const byName = new Map(fields.map((field) => [field.name, field]));
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, spelled(value, byName.get(name))]));
}

/** An account that the file does not list is one of boot's, on the development key. */
export function planKeys(
  actions: readonly Action[],
  { accountKeys }: Planner,
  labels?: readonly string[],
): PrivateKey[] {
  const actors = actions.flatMap(({ authorization }) => authorization).map(({ actor }) => actor);
  return [...new Set(labels ?? actors.map((actor) => accountKeys.get(actor) ?? DEV_LABEL))].map(keyLabelled);
}
