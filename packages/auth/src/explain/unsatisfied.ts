import { formatLevel, formatPublicKey, type PublicKey } from '@oribi/protocol';
import { Checker, type Demand, type Provided } from '../rules/checker.ts';
import { getPermission, isAtLeast, levelOf } from '../rules/hierarchy.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView } from '../view.ts';
import { describeMissingGrant, grantFix, type Inline, isGrantInReach } from './code-grant.ts';
import type { Cause, Explanation } from './explanation.ts';
import { explainMissingDeclared } from './missing.ts';
import { recordWalk, type Walk } from './tree.ts';
import { listedKeys } from './words.ts';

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
    wrongPermissionKey(shortfall) ??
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

function wrongPermissionKey(shortfall: Shortfall): Diagnosis | undefined {
  const {
    view,
    demand: { level },
  } = shortfall;
  const strays = new Set(strayKeys(shortfall));
  for (const permission of view.permissionsOf(level.actor)) {
    const key = permission.authority.keys.find((factor) => strays.has(factor.key))?.key;
    if (!key) continue;
    const [declared, other] = [formatLevel(level), formatLevel(levelOf(permission))];
    // An ancestor may send whatever the declared permission may, so to declare it is a way out.
    const isAncestor = isAtLeast(view, levelOf(permission), getPermission(view, level.actor, level.permission));
    return [
      'wrong-permission-key',
      `the key ${formatPublicKey(key)} belongs to ${other}, but the transaction declares ${declared}, ` +
        `and only the declared permission's own factors count. Sign with a key of ${declared}` +
        (isAncestor ? `, or declare ${other}` : ''),
    ];
  }
  return undefined;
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
  const advice = view.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1')
    ? 'This chain no longer takes delayed transactions, so bring more weight instead'
    : `Send it with --delay-sec ${enoughSec}, or bring more weight`;
  return [
    'wait-short',
    `${formatLevel(level)} would be satisfied after a delay of ${enoughSec} s, ` +
      `and the transaction has one of ${delayMs / 1000} s. ${advice}`,
  ];
}

function weightShort(shortfall: Shortfall, walk: Walk): Diagnosis {
  const {
    demand: { level },
    isCandidates,
  } = shortfall;
  const { reached = 0, threshold = 0 } = walk.tree;
  const source = isCandidates ? 'the keys at hand' : 'the signatures';
  const sentences = [`${formatLevel(level)} needs a weight of ${threshold}, and ${source} give it ${reached}`];
  const absent = [...new Set(walk.unmet.flatMap((factor) => ('key' in factor ? factor.key : [])))];
  if (absent.length) sentences.push(`More could come from ${listedKeys(absent, 'or')}`);
  else sentences.push('No further key could add to it');
  const strays = isCandidates ? [] : strayKeys(shortfall);
  if (strays.length) {
    sentences.push(
      `No declared permission names ${listedKeys(strays)}. If you know of no such key, ` +
        'the signature was made for another chain id, or the transaction changed after signing',
    );
  }
  return ['weight-short', sentences.join('. ')];
}
