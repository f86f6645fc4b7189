// What `get_account` does not show of a chain, though who can act depends on it.
import {
  asBool,
  asList,
  asObject,
  asString,
  asUint,
  DEFAULT_CHAIN_CONFIG,
  field,
  type JsonObject,
  messageOf,
  type Name,
  optionalField,
  parseName,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { MULTISIG_ACCOUNT } from '../rules/names.ts';
import type { AccountView, Link } from '../view.ts';

export const FETCHES_AT_ONCE = 8;
/** Older nodes list ten features unless asked for more. */
const FEATURES_PER_PAGE = 1000;

/**
 * A chain's settings and contracts. Whatever is left out is assumed to be as usual.
 *
 * @example
 * ```ts
 * audit(accounts, 'alice', { maxAuthorityDepth: 10, features: ['DISABLE_DEFERRED_TRXS_STAGE_1'] });
 * ```
 */
export interface ChainFacts {
  /** `max_authority_depth` of `get_consensus_parameters`. Default: 6. */
  readonly maxAuthorityDepth?: number;
  /** `max_transaction_delay` of the same answer. Default: 45 days. */
  readonly maxDelaySec?: number;
  /** The names of all active protocol features. Default: all but those that disable delays. */
  readonly features?: readonly string[];
  /** Whether `eosio.msig` has code and is privileged. Default: true. */
  readonly hasMultisig?: boolean;
  /** The accounts that have no code. Default: none. */
  readonly codeless?: readonly string[];
  /** The actions in contracts' ABIs. Only links to these contracts are checked. */
  readonly contracts?: readonly { readonly account: string; readonly actions: readonly string[] }[];
}

function readContract(value: unknown): [Name, Name[]] {
  const json = asObject(value);
  return [field(json, 'account', parseName), field(json, 'actions', asList(parseName))];
}

/** A chain with these facts and no accounts. */
export function emptyChain(facts: ChainFacts): AccountView {
  const json = asObject(facts);
  const features = optionalField(json, 'features', asList(asString));
  return {
    maxAuthorityDepth: optionalField(json, 'maxAuthorityDepth', asUint(16)) ?? DEFAULT_CHAIN_CONFIG.max_authority_depth,
    maxDelaySec: optionalField(json, 'maxDelaySec', asUint(32)) ?? DEFAULT_CHAIN_CONFIG.max_transaction_delay,
    contractFacts: {
      hasMultisig: optionalField(json, 'hasMultisig', asBool) ?? true,
      codeless: new Set(optionalField(json, 'codeless', asList(parseName))),
      actions: new Map(optionalField(json, 'contracts', asList(readContract))),
    },
    hasFeature: (feature) => features?.includes(feature) ?? !feature.startsWith('DISABLE_DEFERRED'),
    hasAccount: () => false,
    findPermission: () => undefined,
    findLink: () => undefined,
    permissionsOf: () => [],
    linksOf: () => [],
  };
}

/** Asks a route under `/v1/chain`. It gives undefined where the route says that there is no such account. */
export type AskChain = (route: string, params: object) => Promise<unknown>;

async function askConfig(ask: AskChain): Promise<ChainFacts> {
  const config = field(asObject(await ask('get_consensus_parameters', {})), 'chain_config', asObject);
  return {
    maxAuthorityDepth: field(config, 'max_authority_depth', asUint(16)),
    maxDelaySec: field(config, 'max_transaction_delay', asUint(32)),
  };
}

async function askFeatures(ask: AskChain): Promise<ChainFacts> {
  const features: string[] = [];
  for (let from = 0; ;) {
    const page = asObject(
      await ask('get_activated_protocol_features', { lower_bound: from, limit: FEATURES_PER_PAGE }),
    );
    const specifications = field(page, 'activated_protocol_features', asList(asObject)).flatMap((feature) =>
      field(feature, 'specification', asList(asObject)),
    );
    for (const { name, value } of specifications)
      if (name === 'builtin_feature_codename') features.push(asString(value));
    const next = optionalField(page, 'more', asUint(32)) ?? 0;
    if (next <= from || next > FEATURES_PER_PAGE) return { features };
    from = next;
  }
}

/** An account whose code was cleared still has a date of update, so only the hash tells. */
async function hasCode(ask: AskChain, { account_name, last_code_update }: JsonObject): Promise<boolean> {
  if (String(last_code_update).startsWith('1970-')) return false;
  return field(asObject(await ask('get_code_hash', { account_name })), 'code_hash', asString) !== ZERO_CHECKSUM;
}

async function askMultisig(ask: AskChain): Promise<ChainFacts> {
  const answer = await ask('get_account', { account_name: MULTISIG_ACCOUNT });
  if (answer === undefined) return { hasMultisig: false };
  return { hasMultisig: field(asObject(answer), 'privileged', asBool) && (await hasCode(ask, asObject(answer))) };
}

async function askEach<Item, Answer>(items: readonly Item[], ask: (item: Item) => Promise<Answer>): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let first = 0; first < items.length; first += FETCHES_AT_ONCE) {
    answers.push(...(await Promise.all(items.slice(first, first + FETCHES_AT_ONCE).map(ask))));
  }
  return answers;
}

async function askCodeless(ask: AskChain, accounts: readonly JsonObject[]): Promise<ChainFacts> {
  const coded = await askEach(accounts, (account) => hasCode(ask, account));
  return { codeless: accounts.filter((_, index) => !coded[index]).map(({ account_name }) => parseName(account_name)) };
}

/** Facts, and a sentence for each thing that the node would not tell. */
export interface AskedFacts {
  readonly facts: ChainFacts;
  readonly unchecked: readonly string[];
}

/** The chain's settings, which of `accounts` (answers of `get_account`) have code, and the ABIs that `links` rest on. */
export async function askChainFacts(
  ask: AskChain,
  accounts: readonly unknown[],
  links: readonly Link[] = [],
): Promise<AskedFacts> {
  const { max_authority_depth: depth, max_transaction_delay: delaySec } = DEFAULT_CHAIN_CONFIG;
  const questions: [Promise<ChainFacts>, subject: string, assumption: string][] = [
    [askConfig(ask), "the chain's limits", `a depth of ${depth} and a longest delay of ${delaySec} s are assumed`],
    [askFeatures(ask), "the chain's features", 'it is assumed that transactions can be delayed'],
    [askMultisig(ask), `the code and privilege of ${MULTISIG_ACCOUNT}`, 'it is assumed that proposals can run'],
    [askCodeless(ask, accounts.map(asObject)), "the accounts' code hashes", 'each is assumed to have code'],
  ];
  const results = await Promise.allSettled(questions.map(([answer]) => answer));
  const abis = await askContractActions(ask, links);
  let { facts } = abis;
  const unchecked = [...abis.unchecked];
  results.forEach((result, index) => {
    const [, subject, assumption] = questions[index]!;
    if (result.status === 'fulfilled') facts = { ...facts, ...result.value };
    else unchecked.push(`${subject} were not checked, so ${assumption}: ${messageOf(result.reason)}`);
  });
  return { facts, unchecked };
}

/** The actions of the contracts that links name. A link to a contract with no ABI cannot be checked. */
export async function askContractActions(ask: AskChain, links: readonly Link[]): Promise<AskedFacts> {
  const contracts = links.filter(({ action }) => action).map(({ contract }) => contract);
  const unchecked: string[] = [];
  const found = await askEach([...new Set(contracts)], async (account) => {
    let reason = 'it has no ABI';
    try {
      const abi = optionalField(asObject((await ask('get_abi', { account_name: account })) ?? {}), 'abi', asObject);
      const nameOf = (action: unknown): Name => field(asObject(action), 'name', parseName);
      if (abi) return [{ account, actions: field(abi, 'actions', asList(nameOf)) }];
    } catch (error) {
      reason = messageOf(error);
    }
    unchecked.push(`the action names in links to ${account} were not checked: ${reason}`);
    return [];
  });
  return { facts: { contracts: found.flat() }, unchecked: unchecked.sort() };
}
