import { isAtLeast, levelOf } from '../rules/hierarchy.ts';
import { ACTIVE, ANY_PERMISSION, formatAction, OWNER } from '../rules/names.ts';
import type { AccountView, Permission } from '../view.ts';
import { listed } from './words.ts';

/** What one may do with a permission, as words that follow "may". */
export function describePowers(view: AccountView, permission: Permission): string {
  const { account, name } = permission;
  if (name === OWNER) return `do anything as ${account}, even take the account for good`;
  if (name === ACTIVE) return `do nearly anything as ${account}: spend its tokens, replace its code and change active`;
  const actions = view
    .linksOf(account)
    .filter(({ requirement }) => {
      const minimum = view.findPermission(account, requirement);
      return requirement === ANY_PERMISSION || (minimum && isAtLeast(view, levelOf(permission), minimum));
    })
    .map(({ contract, action }) => formatAction(contract, action));
  const sending = actions.length ? `send ${listed(actions)} as ${account}, and ` : '';
  return `${sending}change ${account}@${name} and what lies under it`;
}
