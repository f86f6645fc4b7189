import { type Action, type Name, parseLevel, parsePublicKey, type PermissionLevel } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { looksLikeKey } from '../input/authority.ts';
import { reading } from '../input/json-argument.ts';
import { type BareAction, levelOfKey } from './key-level.ts';
import type { SendOptions } from './options.ts';
import { sendActions } from './send.ts';

export type { BareAction };

/** The levels that `-p` gives for an action, which may be none. `actor` is who must act, if the command knows. */
export async function declaredLevels(
  node: NodeClient,
  { permission = [] }: SendOptions,
  action: BareAction,
  actor?: Name,
): Promise<PermissionLevel[]> {
  const levels: PermissionLevel[] = [];
  for (const text of permission) {
    const given = reading('-p', () => (looksLikeKey(text) ? parsePublicKey(text) : parseLevel(text)));
    // Only the first stands for the actor: a further one adds another account's say.
    levels.push(
      typeof given === 'string' ? await levelOfKey(node, given, action, levels.length ? undefined : actor) : given,
    );
  }
  return levels;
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
