import { formatLevel, type PermissionLevel, type PublicKey } from '@oribi/protocol';
import { Checker, effectiveDelayMs, type Observer } from '../rules/checker.ts';
import { levelOf } from '../rules/hierarchy.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';

/** Bounds a search, in factors looked at: some webs hide their few answers among very many dead ends. */
const MAX_EFFORT = 20_000_000;

export type KeySet = readonly PublicKey[];

export const isWithin = (part: KeySet, whole: KeySet): boolean => part.every((key) => whole.includes(key));

/** Whether the chain takes exactly these signatures, and which keys its checker asked for on the way, in order. */
function tryKeys(
  view: AccountView,
  level: PermissionLevel,
  keys: KeySet,
  delayMs: number,
): { isAccepted: boolean; asked: PublicKey[] } {
  const asked = new Set<PublicKey>();
  const ignore = (): void => {};
  const observer: Observer = {
    enter: (factor) => void ('key' in factor && asked.add(factor.key)),
    open: ignore,
    shortcut: ignore,
    leave: ignore,
  };
  const checker = new Checker(view, { keys }, observer);
  const isAccepted = checker.satisfies(level, delayMs) && checker.unusedKeys().length === 0;
  return { isAccepted, asked: [...asked] };
}

/** A permission with its delegations resolved, for the quick estimate below. */
interface Node {
  readonly permission: Permission;
  delegates: { node: Node; weight: number }[];
}

/** The root comes first. */
function graphOf(permissions: readonly Permission[]): Node[] {
  const nodes = new Map<string, Node>(
    permissions.map((permission) => [formatLevel(levelOf(permission)), { permission, delegates: [] }]),
  );
  for (const node of nodes.values()) {
    node.delegates = node.permission.authority.accounts.flatMap(({ permission, weight }) => {
      const delegate = nodes.get(formatLevel(permission));
      return delegate ? { node: delegate, weight } : [];
    });
  }
  return [...nodes.values()];
}

/**
 * The keys that might still count once some are ruled out: those on a path of permissions that might all be satisfied.
 * It ignores depth and order, so it errs only towards hope.
 */
function hopefulKeys(graph: readonly Node[], excluded: ReadonlySet<PublicKey>, delayMs: number): Set<PublicKey> {
  const hopeful = new Set<Node>();
  const mightHold = ({ permission: { authority }, delegates }: Node): boolean =>
    authority.keys.reduce((sum, { key, weight }) => sum + (excluded.has(key) ? 0 : weight), 0) +
      authority.waits.reduce((sum, { wait_sec, weight }) => sum + (delayMs >= wait_sec * 1000 ? weight : 0), 0) +
      delegates.reduce((sum, { node, weight }) => sum + (hopeful.has(node) ? weight : 0), 0) >=
    authority.threshold;
  for (let before = -1; before < hopeful.size;) {
    before = hopeful.size;
    for (const node of graph.toReversed()) if (!hopeful.has(node) && mightHold(node)) hopeful.add(node);
  }
  const keys = new Set<PublicKey>();
  const onPath = new Set(graph.slice(0, 1).filter((root) => hopeful.has(root)));
  for (const { permission, delegates } of onPath) {
    for (const { key } of permission.authority.keys) keys.add(key);
    for (const { node } of delegates) if (hopeful.has(node)) onPath.add(node);
  }
  return keys;
}

/**
 * The sets of keys that the chain accepts for a level, and that hold no smaller such set nor any of `known`.
 *
 * One more key can turn acceptance into refusal, so no formula over weights finds them. Instead the search asks the real
 * checker, and branches on each key that it looked for in vain. Leaving a key out is tried before taking it, so a set is
 * found before any that contains it.
 */
export function findKeySets(
  view: AccountView,
  level: PermissionLevel,
  known: readonly KeySet[],
  maxSets: number,
  givenDelayMs: number,
): { sets: KeySet[]; isComplete: boolean } {
  const { keys, permissions } = reachOf(view, [level]);
  const delayMs = effectiveDelayMs(view, { delayMs: givenDelayMs });
  const isNew = (keys: KeySet): boolean => !known.some((set) => isWithin(set, keys));
  if (tryKeys(view, level, [], delayMs).isAccepted) return { isComplete: true, sets: [[]].filter(isNew) };
  const graph = graphOf(permissions);
  const effortPerTry = permissions.reduce(
    (sum, { authority }) => sum + authority.keys.length + authority.accounts.length,
    0,
  );
  // Single keys go first, so that a list that is cut short still shows them.
  const sets: KeySet[] = keys
    .map((key) => [key])
    .filter((set) => isNew(set) && tryKeys(view, level, set, delayMs).isAccepted);
  let effort = 0;

  /** Returns false if it had to stop. */
  function search(chosen: KeySet, excluded: Set<PublicKey>): boolean {
    effort += effortPerTry;
    if (sets.length > maxSets || effort > MAX_EFFORT) return false;
    const hopeful = hopefulKeys(graph, excluded, delayMs);
    if (!chosen.every((key) => hopeful.has(key))) return true;
    if ([known, sets].some((found) => found.some((set) => isWithin(set, chosen)))) return true;
    const { isAccepted, asked } = tryKeys(view, level, chosen, delayMs);
    if (isAccepted) {
      sets.push(chosen);
      return true;
    }
    const open = asked.filter((key) => !chosen.includes(key) && !excluded.has(key));
    for (const key of open) excluded.add(key);
    return open.toReversed().every((key) => {
      excluded.delete(key);
      return search([...chosen, key], excluded);
    });
  }

  return { isComplete: search([], new Set()), sets };
}
