import { DEV_PUBLIC_KEY, formatLevel, formatPublicKey, parsePublicKey, type PublicKey } from '@oribi/protocol';
import { Checker, type Demand, type Provided } from '../rules/checker.ts';
import { getPermission, isAtLeast, levelOf } from '../rules/hierarchy.ts';
import { CODE_PERMISSION } from '../rules/names.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';
import { describeMissingGrant, grantFix, type Inline, isGrantInReach } from './code-grant.ts';
import type { Cause, Explanation, TreeNode } from './explanation.ts';
import { explainMissingDeclared } from './missing.ts';
import { recordWalk, type Walk } from './tree.ts';
import { listed, listedKeys } from './words.ts';

/** How far past the chain's limit to look for a path that is too deep. */
const EXTRA_DEPTH = 32;
const MAX_WAITS_TRIED = 32;

/** A demand that was not met, among all that were made. */
export interface Shortfall {
  readonly view: AccountView;
  readonly demand: Demand;
  readonly demands: readonly Demand[];
  readonly provided: Provided;
  readonly inline?: Inline;
  /** The keys are a wallet's, and have not signed. */
  readonly isCandidates?: boolean;
}

type Diagnosis = readonly [Cause, summary: string];

export function explainUnsatisfied(shortfall: Shortfall): Explanation {
  const { view, demand, provided, inline } = shortfall;
  const { level } = demand;
  if (!view.findPermission(level.actor, level.permission)) return explainMissingDeclared(view, level);
  const walk = recordWalk(view, level, provided, demand.delayMs);
  const { tree } = walk;
  const [cause, summary] =
    tooDeep(shortfall) ??
    wrongPermissionKey(shortfall, walk) ??
    waitShort(shortfall, walk) ??
    (inline ? ['missing-code-grant', describeMissingGrant(view, level, inline, tree)] : weightShort(shortfall, walk));
  const fix = inline && cause === 'missing-code-grant' ? grantFix(view, inline, provided) : null;
  return { cause, summary, tree, fix };
}

function tooDeep({ view, demand: { level, delayMs }, provided }: Shortfall): Diagnosis | undefined {
  const limit = view.maxAuthorityDepth;
  if (!new Checker(view, provided, undefined, limit + EXTRA_DEPTH).satisfies(level, delayMs)) return undefined;
  return [
    'too-deep',
    `${formatLevel(level)} would be satisfied, but only through a path of more than ${limit} permissions, ` +
      'which is as far as the chain follows one. Use a key that lies nearer, or shorten the path',
  ];
}

/** The provided keys that can serve none of the declared permissions. */
function strayKeys({ view, demands, provided }: Shortfall): PublicKey[] {
  const useful = new Set(
    reachOf(
      view,
      demands.map(({ level }) => level),
    ).keys,
  );
  return (provided.keys ?? []).filter((key) => !useful.has(key));
}

interface Misplaced {
  readonly key: PublicKey;
  readonly permission: Permission;
}

/** The first of these keys that another permission of the account names. */
function findMisplaced({ view, demand }: Shortfall, keys: readonly PublicKey[]): Misplaced | undefined {
  const wanted = new Set(keys);
  for (const permission of view.permissionsOf(demand.level.actor)) {
    const key = permission.authority.keys.find((factor) => wanted.has(factor.key))?.key;
    if (key) return { key, permission };
  }
  return undefined;
}

/** An ancestor may send whatever the declared permission may, so to declare it is a way out. */
function isAncestor({ view, demand: { level } }: Shortfall, permission: Permission): boolean {
  return isAtLeast(view, levelOf(permission), getPermission(view, level.actor, level.permission));
}

const hasMetKey = (node: TreeNode): boolean =>
  'key' in node ? node.met : 'permission' in node && (node.factors ?? []).some(hasMetKey);

/**
 * The keys that someone took for the right ones. A wallet offers all that it has, so one of them is a mistake only if
 * none is right; and the development key is at hand whether or not anybody chose it.
 */
function mistakenKeys(shortfall: Shortfall, { tree }: Walk): PublicKey[] {
  if (!shortfall.isCandidates) return strayKeys(shortfall);
  const devKey = parsePublicKey(DEV_PUBLIC_KEY);
  return hasMetKey(tree) ? [] : strayKeys(shortfall).filter((key) => key !== devKey);
}

function wrongPermissionKey(shortfall: Shortfall, walk: Walk): Diagnosis | undefined {
  const misplaced = findMisplaced(shortfall, mistakenKeys(shortfall, walk));
  if (!misplaced) return undefined;
  const { key, permission } = misplaced;
  const [declared, other] = [formatLevel(shortfall.demand.level), formatLevel(levelOf(permission))];
  return [
    'wrong-permission-key',
    `the key ${formatPublicKey(key)} belongs to ${other}, but the transaction declares ${declared}, ` +
      `and only the declared permission's own factors count. Sign with a key of ${declared}` +
      (isAncestor(shortfall, permission) ? `, or declare ${other}` : ''),
  ];
}

function waitShort(
  { view, demand: { level, delayMs }, provided, inline }: Shortfall,
  walk: Walk,
): Diagnosis | undefined {
  if (inline && !isGrantInReach(view, level, inline.sender)) return undefined;
  const waitsSec = new Set(walk.unmet.flatMap((factor) => ('wait_sec' in factor ? factor.wait_sec : [])));
  const ascending = [...waitsSec].sort((a, b) => a - b);
  const enoughSec = [...ascending.slice(0, MAX_WAITS_TRIED), ...ascending.slice(-1)].find((seconds) =>
    new Checker(view, provided).satisfies(level, seconds * 1000),
  );
  if (enoughSec === undefined) return undefined;
  let advice = `Send it with --delay-sec ${enoughSec}, or bring more weight`;
  // A contract keeps the delay of a proposal itself, so that one works on any chain.
  if (provided.levels && !inline) advice = `Give it a delay_sec of ${enoughSec}, or bring more weight`;
  else if (view.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1'))
    advice = 'This chain no longer takes delayed transactions, so bring more weight instead';
  return [
    'wait-short',
    `${formatLevel(level)} would be satisfied after a delay of ${enoughSec} s, ` +
      `and the transaction has one of ${delayMs / 1000} s. ${advice}`,
  ];
}

/** Only a contract provides permissions: the approvals that it has gathered, or its own `eosio.code`. */
function sourceOf({ provided: { keys, levels }, isCandidates }: Shortfall): string {
  if (!levels) return isCandidates ? 'the keys at hand give' : 'the signatures give';
  if (keys?.length) return levels.length ? 'those keys and approvals give' : 'those keys give';
  const [first] = levels;
  const isCode = levels.length === 1 && first!.permission === CODE_PERMISSION;
  return isCode ? `${formatLevel(first!)} gives` : 'the approvals give';
}

/** A key cannot approve: only a permission can, as a whole. */
function describeAbsentApprovals({ view, demand: { level } }: Shortfall, { unmet }: Walk): string {
  const absent = unmet.flatMap((factor) => ('permission' in factor ? factor.permission : []));
  const able = absent.filter(({ actor, permission }) => view.findPermission(actor, permission)).map(formatLevel);
  const others = [...new Set(able)].filter((name) => name !== formatLevel(level));
  return others.length
    ? `More could come from ${listed(others, 'or')}`
    : `Only ${formatLevel(level)} itself can approve for it`;
}

function describeAbsentKeys({ unmet }: Walk): string {
  const absent = [...new Set(unmet.flatMap((factor) => ('key' in factor ? factor.key : [])))];
  return absent.length ? `More could come from ${listedKeys(absent, 'or')}` : 'No further key could add to it';
}

function describeStrays(shortfall: Shortfall): string | undefined {
  const strays = strayKeys(shortfall);
  if (strays.length === 0 || shortfall.provided.levels) return undefined;
  if (!shortfall.isCandidates) {
    return (
      `No declared permission names ${listedKeys(strays)}. If you know of no such key, ` +
      'the signature was made for another chain id, or the transaction changed after signing'
    );
  }
  const permission = findMisplaced(shortfall, strays)?.permission;
  if (!permission || !isAncestor(shortfall, permission)) return undefined;
  return `A key of ${formatLevel(levelOf(permission))} is at hand, and counts only if that permission is declared`;
}

function weightShort(shortfall: Shortfall, walk: Walk): Diagnosis {
  const { demand, provided } = shortfall;
  const { reached = 0, threshold = 0 } = walk.tree;
  const isByApprovals = provided.levels !== undefined && !provided.keys?.length;
  const sentences = [
    `${formatLevel(demand.level)} needs a weight of ${threshold}, and ${sourceOf(shortfall)} it ${reached}`,
    isByApprovals ? describeAbsentApprovals(shortfall, walk) : describeAbsentKeys(walk),
    describeStrays(shortfall),
  ];
  return ['weight-short', sentences.filter(Boolean).join('. ')];
}
