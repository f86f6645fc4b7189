import type { Name } from '@oribi/protocol';
import { type Part, styled } from '../frame/terminal.ts';
import type { AccountAnswer, LinkedAction, PermissionAnswer } from './account-answer.ts';

const linkLine = ({ account, action }: LinkedAction): Part => styled('cyan', `→ ${account}::${action || '*'}`);

function factorsOf({ required_auth: { keys, accounts, waits } }: PermissionAnswer): string[] {
  return [
    ...keys.map(({ key, weight }) => `+${weight} ${key}`),
    ...accounts.map(({ permission: { actor, permission }, weight }) => `+${weight} ${actor}@${permission}`),
    ...waits.map(({ wait_sec, weight }) => `+${weight} a wait of ${wait_sec} s`),
  ];
}

/** Each permission under its parent, with its weighted factors and the actions that are linked to it. */
export function permissionTree({ permissions, eosio_any_linked_actions = [] }: AccountAnswer): Part[][] {
  const lines: Part[][] = [];
  // Children are taken out as they are drawn, so a cycle in a node's answer ends.
  const undrawn = new Map<Name, PermissionAnswer[]>();
  for (const permission of permissions) {
    if (!undrawn.has(permission.parent)) undrawn.set(permission.parent, []);
    undrawn.get(permission.parent)!.push(permission);
  }
  function takeChildren(parent: Name): PermissionAnswer[] {
    const children = undrawn.get(parent) ?? [];
    undrawn.delete(parent);
    return children;
  }

  function draw(permission: PermissionAnswer, branch: string, trunk: string): void {
    const { perm_name, required_auth, linked_actions = [] } = permission;
    const children = takeChildren(perm_name);
    lines.push([styled('dim', branch), styled('bold', perm_name), ` needs ${required_auth.threshold}`]);
    const margin = styled('dim', trunk + (children.length ? '│    ' : '     '));
    for (const detail of [...factorsOf(permission), ...linked_actions.map(linkLine)]) lines.push([margin, detail]);
    for (const child of children) {
      const isLast = child === children.at(-1);
      draw(child, trunk + (isLast ? '└─ ' : '├─ '), trunk + (isLast ? '   ' : '│  '));
    }
  }

  for (const root of takeChildren('')) draw(root, '', '');
  if (eosio_any_linked_actions.length > 0) lines.push([styled('yellow', 'eosio.any'), ' (any permission above)']);
  return [...lines, ...eosio_any_linked_actions.map((link) => ['     ', linkLine(link)])];
}
