import {
  type AbiSerializer,
  type Action,
  actionToJson,
  isJsonObject,
  NO_BYTES,
  parseAsset,
  parseLevel,
  type PrivateKey,
  OribiError,
} from '@oribi/protocol';
import { is, readBy } from '@oribi/testnet/expect';
import { z } from 'zod';
import { type ActionFields, actionSchema } from '../format/schema.ts';
import { knownWord, type Planner } from '../planner.ts';
import { DEV_LABEL, keyLabelled, spellOutAuthority, withPublicKeys } from './keys.ts';

type Field = ReturnType<AbiSerializer['fieldsOf']>[number];

/** The data by the ABI that the contract will have at this step. `keepsAmounts` leaves their decimals as written. */
export function planAction(
  { action, as: authorization, data }: ActionFields,
  planner: Planner,
  keepsAmounts = false,
): Action {
  const { abis, tokens } = planner;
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
    if (field?.type === 'permission_level' && typeof value === 'string') return parseLevel(value);
    if (field?.type === 'permission_level[]' && Array.isArray(value))
      return value.map((level: unknown) => (typeof level === 'string' ? parseLevel(level) : level));
    if (field?.type === 'authority') return spellOutAuthority(value);
    if (field?.type === 'transaction') return spellOutTransaction(value, planner);
    if (field?.type !== 'asset' || keepsAmounts) return value;
    if (action.name !== 'create' || field.name !== 'maximum_supply') return tokens.spelledOut(action.account, value);
    tokens.add(action.account, parseAsset(value).symbol);
    return value;
  };
  const fields = withPublicKeys(mapFields(abi, type, data ?? {}, spelledOut));
  return { ...action, authorization, data: abi.encode(type, fields, { strict: true }) };
}

/** A proposal is checked against no block, and this keeps it from expiring on the virtual clock or on the real one. */
const PROPOSAL_DEFAULTS = {
  expiration: '2100-01-01T00:00:00',
  ref_block_num: 0,
  ref_block_prefix: 0,
  max_net_usage_words: 0,
  max_cpu_usage_ms: 0,
  delay_sec: 0,
  context_free_actions: [],
  transaction_extensions: [],
};

const chainAction = is
  .fields({
    account: is.name,
    name: is.name,
    authorization: z.array(is.fields({ actor: is.name, permission: is.name })),
    data: z.unknown(),
  })
  .transform(({ account, name, authorization, data }) => ({ action: { account, name }, as: authorization, data }));

/** A proposal's actions, written as a step's are or in the chain's own form. Data that is hex already stays. */
function spellOutTransaction(value: unknown, planner: Planner): unknown {
  if (!isJsonObject(value) || !Array.isArray(value.actions)) return value;
  const actions = value.actions.map((content: unknown, index) => {
    const isChainForm = isJsonObject(content) && 'account' in content;
    if (isChainForm && typeof content.data === 'string') return content;
    const fail = (_: unknown, message: string): never => {
      throw new OribiError('invalid_scenario', `action ${index + 1} of the proposal: ${message}`);
    };
    const fields = readBy<ActionFields>(isChainForm ? chainAction : actionSchema, { content, fail }, 'it');
    return actionToJson(planAction(fields, planner));
  });
  return { ...PROPOSAL_DEFAULTS, ...value, actions };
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
