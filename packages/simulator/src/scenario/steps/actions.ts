import {
  type AbiSerializer,
  type Action,
  isJsonObject,
  NO_BYTES,
  OribiError,
  parseAsset,
  type PrivateKey,
} from '@oribi/protocol';
import type { ActionFields } from '../format/schema.ts';
import { knownWord, type Planner } from '../planner.ts';
import { DEV_LABEL, keyLabelled, spellOutAuthority, withPublicKeys } from './keys.ts';

type Field = ReturnType<AbiSerializer['fieldsOf']>[number];

/** The data by the ABI that the contract will have at this step. `keepsAmounts` leaves their decimals as written. */
export function planAction(
  { action, as: authorization, data }: ActionFields,
  { abis, tokens }: Planner,
  keepsAmounts = false,
): Action {
  const abi = abis.get(action.account);
  if (!abi && data === undefined) return { ...action, authorization, data: NO_BYTES };
  if (!abi)
    throw new OribiError(
      'invalid_scenario',
      `${action.account} has no contract at this step, so its data cannot be read: deploy one`,
    );
  const actions = abi.abi.actions.map(({ name }) => name);
  const type = abi.actionType(knownWord(`action of ${action.account} called`, action.name, actions))!;
  const spelledOut = (value: unknown, field?: Field): unknown => {
    if (field?.type === 'authority') return spellOutAuthority(value);
    if (field?.type !== 'asset' || keepsAmounts) return value;
    if (action.name !== 'create' || field.name !== 'maximum_supply') return tokens.spelledOut(action.account, value);
    tokens.add(action.account, parseAsset(value).symbol);
    return value;
  };
  const fields = withPublicKeys(mapFields(abi, type, data ?? {}, spelledOut));
  return { ...action, authorization, data: abi.encode(type, fields, { strict: true }) };
}

function mapFields(
  abi: AbiSerializer,
  type: string,
  data: unknown,
  map: (value: unknown, field?: Field) => unknown,
): unknown {
  const fields = abi.fieldsOf(type);
  if (Array.isArray(data)) return data.map((value, index) => map(value, fields[index]));
  if (!isJsonObject(data)) return data;
  const byName = new Map(fields.map((field) => [field.name, field]));
  return Object.fromEntries(Object.entries(data).map(([name, value]) => [name, map(value, byName.get(name))]));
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
