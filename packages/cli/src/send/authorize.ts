import { type Action, type Name, parseLevel, type PermissionLevel } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { reading } from '../input/json-argument.ts';
import type { SendOptions } from './options.ts';
import { sendActions } from './send.ts';

export type BareAction = Omit<Action, 'authorization'>;

export const activeOf = (actor: Name): PermissionLevel => ({ actor, permission: 'active' });

/** The levels that `-p` gives for an action, which may be none. `actor` is who must act, if the command knows. */
export async function declaredLevels(
  node: NodeClient,
  { permission = [] }: SendOptions,
  action: BareAction,
  actor?: Name,
): Promise<PermissionLevel[]> {
  return permission.map((text) => reading('-p', () => parseLevel(text)));
}

/** Sends actions under the levels of `-p`, or else under `fallback`. */
export async function sendAs(
  node: NodeClient,
  options: SendOptions,
  fallback: PermissionLevel,
  ...bareActions: BareAction[]
): Promise<void> {
  const actions: Action[] = [];
  for (const action of bareActions) {
    const declared = await declaredLevels(node, options, action, fallback.actor);
    actions.push({ ...action, authorization: declared.length ? declared : [fallback] });
  }
  await sendActions(node, options, actions);
}
