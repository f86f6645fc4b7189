import { sufficientPermissions, viewOfJson } from '@oribi/auth';
import {
  type AccountJson,
  type ChainFacts,
  type PermissionNode,
  requiredKeys,
  type TreeNode,
  walk,
} from '@oribi/auth/public';
import { ChainError, parseName } from '@oribi/protocol';

export interface ChosenAction {
  readonly contract: string;
  readonly action: string;
}

/** One of an account's permissions, under the ticked keys. */
export interface Judged {
  readonly name: string;
  /** Such as `eosio.token::transfer`. */
  readonly links: readonly string[];
  readonly walk: PermissionNode;
  /** Whether it may authorize the chosen action. */
  readonly standing: 'minimum' | 'above' | 'unfit';
  readonly children: readonly Judged[];
}

export type Verdict =
  /** `signers` are the ticked keys that should sign. */
  | { readonly kind: 'suffices'; readonly level: string; readonly signers: readonly string[] }
  | { readonly kind: 'short'; readonly least: PermissionNode }
  | { readonly kind: 'undecided'; readonly reason: string };

export interface Judgement {
  readonly root: Judged;
  readonly verdict: Verdict;
}

export const labelOfLink = ({ account, action }: { account: string; action?: string }): string =>
  `${account}::${action || '*'}`;

const skipped = (node: TreeNode): TreeNode =>
  'permission' in node && node.factors
    ? { ...node, met: false, shortcut: 'not-needed', reached: 0, factors: node.factors.map(skipped) }
    : { ...node, met: false, shortcut: undefined };

/** A walk stops at the threshold. `bare`, the walk with no keys, fills in the rest, so the tree keeps its shape. */
function unfolded(walked: TreeNode, bare: TreeNode | undefined): TreeNode {
  if (!bare || !('permission' in walked && 'permission' in bare)) return walked;
  if (walked.shortcut === 'not-needed' && bare.factors) return skipped(bare);
  return { ...walked, factors: walked.factors?.map((factor, index) => unfolded(factor, bare.factors?.[index])) };
}

/** The permissions that may authorize the action, the least first, or why that cannot be told. */
function fitPermissions(
  accounts: readonly AccountJson[],
  name: string,
  { contract, action }: ChosenAction,
): string[] | Error {
  try {
    return sufficientPermissions(viewOfJson(accounts), name, parseName(contract), parseName(action)).map(
      (fit) => fit.name,
    );
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

/** Judges the first of `accounts` by the rules that the nodes run. The others are those that it delegates to. */
export function judge(
  accounts: readonly AccountJson[],
  chosen: ChosenAction,
  keys: readonly string[],
  facts?: ChainFacts,
): Judgement {
  const { account_name: actor, permissions } = accounts[0]!;
  const found = fitPermissions(accounts, actor, chosen);
  const fit = found instanceof Error ? [] : found;
  const walks = new Map<string, PermissionNode>();

  const judgeChildrenOf = (parent: string): Judged[] =>
    permissions
      .filter((permission) => permission.parent === parent)
      .map(({ perm_name: name, linked_actions = [] }) => {
        const level = `${actor}@${name}`;
        walks.set(
          name,
          unfolded(
            walk(accounts, level, { keys }, facts),
            walk(accounts, level, { keys: [] }, facts),
          ) as PermissionNode,
        );
        const standing = name === fit[0] ? 'minimum' : fit.includes(name) ? 'above' : 'unfit';
        return {
          name,
          standing,
          links: linked_actions.map(labelOfLink),
          walk: walks.get(name)!,
          children: judgeChildrenOf(name),
        };
      });
  const root = judgeChildrenOf('')[0]!;
  if (found instanceof Error) return { root, verdict: { kind: 'undecided', reason: found.message } };

  const permission = fit.find((name) => walks.get(name)!.met);
  if (permission === undefined) return { root, verdict: { kind: 'short', least: walks.get(fit[0]!)! } };
  // Which keys sign depends on the declared permission alone.
  const action = { account: actor, name: '', authorization: [{ actor, permission }] };
  const signers = requiredKeys(accounts, { actions: [action], keys }, facts);
  return { root, verdict: { kind: 'suffices', level: `${actor}@${permission}`, signers } };
}
