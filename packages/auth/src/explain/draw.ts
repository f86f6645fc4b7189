import { printableLine } from '@oribi/protocol';
import type { Explanation, Shortcut, TreeNode } from './explanation.ts';

/** Why a factor was not looked into, as the terminal and the dashboard say it. */
export const SHORTCUT_NOTES: Record<Shortcut, string> = {
  'not-needed': 'not needed',
  provided: 'provided',
  seen: 'as above',
  cycle: 'leads back to itself',
  'too-deep': 'too deep to be followed',
  missing: 'does not exist',
};

function labelOf(node: TreeNode): string {
  if ('key' in node) return node.key;
  if ('wait_sec' in node) return `a wait of ${node.wait_sec} s`;
  if (node.threshold !== undefined) return `${node.permission}: ${node.reached} of ${node.threshold}`;
  return node.permission;
}

function noteOf(node: TreeNode): string {
  if (!node.shortcut) return '';
  const isGrant = 'permission' in node && node.permission.endsWith('@eosio.code');
  if (isGrant && node.shortcut === 'provided') return ' (the sending contract)';
  if (isGrant && node.shortcut === 'missing') return ' (only when that contract sends the action)';
  return ` (${SHORTCUT_NOTES[node.shortcut]})`;
}

const markOf = (node: TreeNode): string => (node.met ? '✓' : node.shortcut === 'not-needed' ? '·' : '✗');

function branchesOf(node: TreeNode): string[] {
  if (!('permission' in node)) return [];
  const branches = (node.factors ?? []).map((factor) => [
    `${markOf(factor)} +${factor.weight} ${labelOf(factor)}${noteOf(factor)}`,
    ...branchesOf(factor),
  ]);
  if (node.omitted) branches.push([`and ${node.omitted} more`]);
  return branches.flatMap((lines, index) => {
    const [first, rest] = index === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return lines.map((line, row) => (row === 0 ? first : rest) + line);
  });
}

/**
 * An explanation as lines of plain text, with no control characters but the line breaks.
 *
 * @example
 * ```ts
 * console.error(drawExplanation(answer.error.explanation));
 * ```
 */
export function drawExplanation({ cause, summary, tree, fix }: Explanation): string {
  const lines = [`${cause}: ${summary}.`];
  if (tree) lines.push('', ...[`${markOf(tree)} ${labelOf(tree)}`, ...branchesOf(tree)].map((line) => `  ${line}`));
  if (fix) lines.push('', 'To allow it:', `  ${fix.command}`, `What that gives away: ${fix.grants}.`);
  return lines.map((line) => printableLine(line, Infinity, '\uFFFD')).join('\n');
}
