import { SHORTCUT_NOTES } from '@oribi/auth';
import type { PermissionNode, TreeNode } from '@oribi/auth/public';
import type { ComponentChildren, VNode } from 'preact';
import { duration, figure } from '../ui/format.ts';
import { Icon, type IconName } from '../ui/icon.tsx';
import { AccountLink, KeyLink } from '../ui/links.tsx';

/** With more than this, a threshold's pips would not be counted at a glance. */
const MAX_PIPS = 8;

export interface Ticks {
  readonly keys: readonly string[];
  toggle(key: string): void;
}

const isGrant = (node: TreeNode): boolean => 'permission' in node && node.permission.endsWith('@eosio.code');

function noteOf(node: TreeNode): string {
  if (isGrant(node)) return node.met ? 'the sending contract' : 'when that contract sends the action';
  return node.shortcut ? SHORTCUT_NOTES[node.shortcut] : '';
}

function iconOf(node: TreeNode): IconName {
  if ('permission' in node) return isGrant(node) ? 'code' : 'person';
  return 'key' in node ? 'key' : 'clock';
}

/** While keys are being tried, a factor that is not met is no failure, and shows its kind. */
function Mark({ node, isTrial }: { node: TreeNode; isTrial: boolean }): VNode {
  const hasFailed = !node.met && !isTrial && node.shortcut !== 'not-needed';
  return (
    <span class={node.met ? 'mark met' : hasFailed ? 'mark failed' : 'mark'}>
      <Icon name={node.met ? 'check' : hasFailed ? 'cross' : iconOf(node)} label={node.met ? 'Met' : 'Not met'} />
    </span>
  );
}

/** The weight reached, against the threshold. */
export function Meter({ node: { met, threshold, reached = 0 } }: { node: PermissionNode }): VNode | null {
  if (threshold === undefined) return null;
  const pips = Array.from({ length: threshold <= MAX_PIPS ? threshold : 0 }, (_, index) => index < reached);
  return (
    <span class={met ? 'meter met' : 'meter'}>
      {pips.map((isFull, index) => (
        <i key={index} class={isFull ? 'full' : ''} />
      ))}
      <span>
        {figure(reached)} of {figure(threshold)}
      </span>
    </span>
  );
}

function Subject({ node }: { node: TreeNode }): VNode {
  if ('wait_sec' in node) return <span>a delay of {duration(1000 * node.wait_sec)}</span>;
  return 'key' in node ? <KeyLink text={node.key} /> : <AccountLink name={node.permission} />;
}

function FactorLine({ node, ticks, isRoot }: { node: TreeNode; ticks?: Ticks; isRoot?: boolean }): VNode {
  const weight = !isRoot && (
    <span class="weight">
      <span class="unseen">weight </span>+{node.weight}
    </span>
  );
  return (
    <div class="factor">
      {'key' in node && ticks ? (
        <label>
          <input type="checkbox" checked={ticks.keys.includes(node.key)} onChange={() => ticks.toggle(node.key)} />
          {weight}
          <code title={node.key}>{node.key}</code>
        </label>
      ) : (
        <>
          <Mark node={node} isTrial={ticks !== undefined} />
          {weight}
          <Subject node={node} />
        </>
      )}
      {'permission' in node && <Meter node={node} />}
      {noteOf(node) && <small>{noteOf(node)}</small>}
    </div>
  );
}

/** A permission's keys, delegations and waits, with those of each delegation beneath it. */
export function Factors({
  of,
  ticks,
  isNested,
  children,
}: {
  of: PermissionNode;
  ticks?: Ticks;
  isNested?: boolean;
  /** Further items of the list. */
  children?: ComponentChildren;
}): VNode | null {
  if (!of.factors?.length) return null;
  return (
    <ul class={isNested ? 'factors twigs' : 'factors'}>
      {of.factors.map((node, index) => (
        <li key={index}>
          <FactorLine node={node} ticks={ticks} />
          {'permission' in node && <Factors of={node} ticks={ticks} isNested />}
        </li>
      ))}
      {of.omitted && <li class="faint">and {figure(of.omitted)} more</li>}
      {children}
    </ul>
  );
}

const names = (node: TreeNode, level: string): boolean =>
  'permission' in node && (node.permission === level || (node.factors ?? []).some((factor) => names(factor, level)));

/** The walk of an explanation. If it lacks `grant`, that is drawn where it would have to stand. */
export function AuthorityTree({ root, grant }: { root: PermissionNode; grant?: string }): VNode {
  return (
    <div class="authority">
      <FactorLine node={root} isRoot />
      <Factors of={root} isNested>
        {grant && !names(root, grant) && (
          <li>
            <div class="factor lacking">
              <Icon name="code" />
              <AccountLink name={grant} />
              <small>is missing</small>
            </div>
          </li>
        )}
      </Factors>
    </div>
  );
}
