import { formatLevel, type PermissionLevel } from '@oribi/protocol';
import { CODE_PERMISSION } from '../rules/names.ts';
import type { AccountView } from '../view.ts';
import { plainExplanation } from './auth-error.ts';
import type { Explanation } from './explanation.ts';
import { listed } from './words.ts';

export function explainMissing(view: AccountView, level: PermissionLevel): Explanation {
  const names = view.permissionsOf(level.actor).map(({ name }) => name);
  const reason = view.hasAccount(level.actor)
    ? `${level.actor} has only ${listed(names)}`
    : `there is no account ${level.actor}`;
  return plainExplanation('no-such-permission', `${formatLevel(level)} does not exist: ${reason}`);
}

/** As `explainMissing`, for a level that an action declares. */
export function explainMissingDeclared(view: AccountView, level: PermissionLevel): Explanation {
  if (level.permission !== CODE_PERMISSION) return explainMissing(view, level);
  return plainExplanation(
    'code-declared',
    `${formatLevel(level)} can be a factor of a permission, but no action can declare it. ` +
      `Declare a real permission, such as ${level.actor}@active, that has ${formatLevel(level)} among its factors`,
  );
}
