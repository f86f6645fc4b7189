import { type Action, formatLevel, type PermissionLevel } from '@oribi/protocol';
import { levelOf, lineageOf } from '../rules/hierarchy.ts';
import { formatAction } from '../rules/names.ts';
import { AuthError, plainExplanation } from './auth-error.ts';
import type { AccountView, Permission } from '../view.ts';
import { listed } from './words.ts';

export function describeBelowMinimum(
  view: AccountView,
  level: PermissionLevel,
  minimum: Permission,
  deed: string,
): string {
  const sufficient = lineageOf(view, minimum).map((permission) => formatLevel(levelOf(permission)));
  return `${formatLevel(level)} may not ${deed}: that takes ${listed(sufficient, 'or')}`;
}

export function belowMinimumError(
  view: AccountView,
  level: PermissionLevel,
  minimum: Permission,
  action: Action,
  all: readonly Action[],
): AuthError {
  const message = describeBelowMinimum(view, level, minimum, `send ${formatAction(action.account, action.name)}`);
  void all;
  return new AuthError('irrelevant_auth_exception', message, () => plainExplanation('below-minimum', message));
}
