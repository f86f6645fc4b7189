/**
 * Antelope's permission rules for wallets and browsers. Accounts are answers of `get_account`, keys are text, and
 * nothing here touches the network.
 *
 * @packageDocumentation
 */
import {
  type Action,
  actionFromJson,
  asList,
  asUint,
  field,
  NO_BYTES,
  optionalField,
  parseLevel,
  parseName,
  parsePublicKey,
  type PublicKey,
  refuse,
} from '@oribi/protocol';
import type { ChainFacts } from './accounts/chain-facts.ts';
import { fetchWithDelegates } from './accounts/load.ts';
import { type AccountJson, viewOfJson } from './accounts/snapshot.ts';
import { changesPermissions } from './draft.ts';
import type { Explanation, PermissionNode } from './explain/explanation.ts';
import { recordWalk } from './explain/tree.ts';
import { audit as auditView, type Finding } from './reason/audit.ts';
import { foreseeRefusal } from './reason/foresee.ts';
import { type DelayedPath, type WhoCan, whoCan as whoCanInView } from './reason/who-can.ts';
import { effectiveDelayMs } from './rules/checker.ts';
import { hasOwnRule } from './rules/names.ts';
import { requiredKeys as requiredKeysInView } from './rules/required-keys.ts';

export { AuthError } from './explain/auth-error.ts';
export { drawExplanation } from './explain/draw.ts';
export type { Cause, Fix, TreeNode } from './explain/explanation.ts';
export type { AccountJson, ChainFacts, DelayedPath, Explanation, Finding, PermissionNode, WhoCan };

/** The actions of a transaction, and what is there to authorize them. */
export interface AuthRequest {
  readonly actions: readonly {
    readonly account: string;
    readonly name: string;
    readonly authorization: readonly { readonly actor: string; readonly permission: string }[];
    /** Read only for the actions of `eosio` that make accounts, permissions and links, and then it must be hex. */
    readonly data?: unknown;
  }[];
  /** Public keys, as `EOS…` or `PUB_…`. */
  readonly keys: readonly string[];
  /** The transaction's `delay_sec`. Zero if left out. */
  readonly delaySec?: number;
}

function readAction(value: unknown): Action {
  const json = value as AuthRequest['actions'][number];
  const action = actionFromJson({ ...json, data: '' });
  if (!changesPermissions(action) && !hasOwnRule(action.account, action.name)) return { ...action, data: NO_BYTES };
  if (typeof json.data === 'string') return actionFromJson(json);
  refuse('bad_cast_exception', `the rules read the data of eosio::${action.name}, so give it as hex`);
}

function readRequest(request: AuthRequest): { actions: Action[]; keys: PublicKey[]; delayMs: number } {
  const json = { ...request };
  return {
    actions: field(json, 'actions', asList(readAction)),
    keys: field(json, 'keys', asList(parsePublicKey)),
    delayMs: 1000 * (optionalField(json, 'delaySec', asUint(32)) ?? 0),
  };
}

/**
 * Fetches accounts and all that they delegate to, which is what the other functions need: to them, an account that is
 * not in the list does not exist. `fetchAccount` gives undefined for an account that the chain does not have.
 *
 * @example
 * ```ts
 * const accounts = await loadAccounts(['alice', 'eosio.token'], (name) => rpc.get_account(name));
 * ```
 */
export async function loadAccounts(
  names: readonly string[],
  fetchAccount: (name: string) => Promise<AccountJson | undefined>,
): Promise<AccountJson[]> {
  return fetchWithDelegates(names.map(parseName), fetchAccount);
}

/**
 * Why the chain would refuse the actions if exactly these keys signed, or null if their authorization is in order.
 * No contract is run, so what a contract requires or sends inline is not judged.
 *
 * @example
 * ```ts
 * explain(accounts, { actions, keys: [oneOfThree] })?.cause; // 'weight-short'
 * ```
 */
export function explain(
  accounts: readonly AccountJson[],
  request: AuthRequest,
  chain?: ChainFacts,
): Explanation | null {
  const { actions, ...provided } = readRequest(request);
  return foreseeRefusal(viewOfJson(accounts, chain), actions, provided) ?? null;
}

/**
 * Whether the actions' authorization is in order if exactly these keys sign: `explain` without the reason.
 *
 * @example
 * ```ts
 * sendButton.disabled = !check(accounts, { actions, keys: signers });
 * ```
 */
export function check(accounts: readonly AccountJson[], request: AuthRequest, chain?: ChainFacts): boolean {
  return explain(accounts, request, chain) === null;
}

/**
 * Those of the keys that should sign, as `get_required_keys` picks them, and spelled as they were given.
 *
 * @throws {@link AuthError} with an `explanation`, if they are not enough.
 * @example
 * ```ts
 * const signers = requiredKeys(accounts, { actions, keys: wallet.publicKeys });
 * ```
 */
export function requiredKeys(accounts: readonly AccountJson[], request: AuthRequest, chain?: ChainFacts): string[] {
  const { actions, keys, delayMs } = readRequest(request);
  const required = requiredKeysInView(viewOfJson(accounts, chain), actions, keys, delayMs);
  return required.map((key) => request.keys[keys.indexOf(key)]!);
}

/**
 * How a permission fares under these keys, factor by factor, whether or not they satisfy it. The root's `met` says
 * which. Unlike `explain`, it does not mind keys that are not needed.
 *
 * @example
 * ```ts
 * const { met, reached, threshold } = walk(accounts, 'alice@active', { keys: tickedKeys });
 * ```
 */
export function walk(
  accounts: readonly AccountJson[],
  permission: string,
  signers: Omit<AuthRequest, 'actions'>,
  chain?: ChainFacts,
): PermissionNode {
  const view = viewOfJson(accounts, chain);
  const provided = readRequest({ ...signers, actions: [] });
  return recordWalk(view, parseLevel(permission), provided, effectiveDelayMs(view, provided)).tree;
}

/**
 * The smallest sets of keys that can sign `contract::action` for `account` now, the contracts that can send it, and
 * the further ways that a wait opens.
 *
 * @example
 * ```ts
 * whoCan(accounts, 'alice', 'eosio.token', 'transfer').key_sets; // [['EOS5…'], ['EOS6…', 'EOS7…']]
 * ```
 */
export function whoCan(
  accounts: readonly AccountJson[],
  account: string,
  contract: string,
  action: string,
  chain?: ChainFacts,
): WhoCan {
  return whoCanInView(viewOfJson(accounts, chain), parseName(account), parseName(contract), parseName(action));
}

/**
 * The risks in an account's permissions: lock-outs, cycles, dead factors, weak multisigs, open links and code grants.
 *
 * @example
 * ```ts
 * for (const { permission, message } of audit(accounts, 'alice')) console.warn(permission, message);
 * ```
 */
export function audit(accounts: readonly AccountJson[], account: string, chain?: ChainFacts): Finding[] {
  return auditView(viewOfJson(accounts, chain), parseName(account));
}
