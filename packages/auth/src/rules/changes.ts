// What the four actions that change permissions and links may do. Who may send them is in own-rules.ts.
// nodeos: `apply_eosio_updateauth` and its siblings in eosio_contract.cpp.
import type { Name, NativeActions } from '@oribi/protocol';
import { deny } from '../explain/auth-error.ts';
import type { Cause } from '../explain/explanation.ts';
import { listed } from '../explain/words.ts';
import type { AccountView, Permission } from '../view.ts';
import { checkAuthorityFactors, checkAuthorityShape } from './authority.ts';
import { getPermission } from './hierarchy.ts';
import { ACTIVE, ANY_PERMISSION, formatAction, OWNER, RESERVED_PREFIX } from './names.ts';

function reject(cause: Cause, message: string): never {
  deny('action_validate_exception', cause, message);
}

/** Checks an `updateauth`. */
export function checkPermissionUpdate(view: AccountView, update: NativeActions['updateauth']): void {
  const { account, permission, parent, auth } = update;
  const subject = `${account}@${permission}`;
  if (!permission) reject('reserved-permission', 'a permission needs a name');
  if (permission.startsWith(RESERVED_PREFIX)) {
    reject(
      'reserved-permission',
      `${subject} cannot be set: names that start with "${RESERVED_PREFIX}" are the chain's`,
    );
  }
  if (permission === parent) reject('wrong-parent', `${subject} cannot be its own parent`);
  checkAuthorityShape(auth, `the authority of ${subject}`);
  if (permission === ACTIVE && parent !== OWNER) reject('wrong-parent', `the parent of ${subject} must be owner`);
  if (permission === OWNER && parent) reject('wrong-parent', `${subject} is the root, so its parent must be empty`);
  if (permission !== OWNER && !parent) reject('wrong-parent', `${subject} needs a parent, such as active`);
  const longestSec = auth.waits.at(-1)?.wait_sec ?? 0;
  if (longestSec > view.maxDelaySec) {
    reject('malformed-authority', `${subject} would wait ${longestSec} s, and the limit is ${view.maxDelaySec} s`);
  }
  checkAuthorityFactors(view, auth);
  if (parent) getPermission(view, account, parent);
  const existing = view.findPermission(account, permission);
  if (!existing || existing.parent === parent) return;
  reject(
    'wrong-parent',
    `${subject} cannot move from under ${existing.parent} to ${parent}: delete it and make it anew`,
  );
}

/** Checks a `deleteauth`. Returns the permission that it deletes. */
export function checkPermissionDeletion(view: AccountView, deletion: NativeActions['deleteauth']): Permission {
  const { account, permission } = deletion;
  const refusal = `${account}@${permission} cannot be deleted`;
  if (permission === OWNER || permission === ACTIVE) {
    reject('reserved-permission', `${refusal}: every account has owner and active`);
  }
  const links = view.linksOf(account).filter(({ requirement }) => requirement === permission);
  if (links.length > 0) {
    const actions = links.map(({ contract, action }) => formatAction(contract, action));
    reject('permission-in-use', `${refusal} while it is linked: first unlink ${listed(actions)}`);
  }
  const existing = getPermission(view, account, permission);
  const children = view.permissionsOf(account).filter(({ parent }) => parent === permission);
  if (children.length === 0) return existing;
  reject(
    'permission-in-use',
    `${refusal} while it has children: first delete ${listed(children.map(({ name }) => name))}`,
  );
}

/**
 * Checks a `linkauth`.
 * Until ONLY_LINK_TO_EXISTING_PERMISSION, it was enough that any account had a permission of the required name.
 */
export function checkLink(
  view: AccountView,
  { account, code, type, requirement }: NativeActions['linkauth'],
  anyAccountHas: (permission: Name) => boolean = () => false,
): void {
  const subject = formatAction(code, type);
  if (!requirement) reject('no-such-permission', `the link of ${subject} must name a permission`);
  if (!view.hasAccount(code)) {
    deny('account_query_exception', 'no-such-contract', `${subject} cannot be linked: there is no account ${code}`);
  }
  const isExempt =
    requirement === ANY_PERMISSION ||
    (!view.hasFeature('ONLY_LINK_TO_EXISTING_PERMISSION') && anyAccountHas(requirement));
  if (!isExempt) getPermission(view, account, requirement);
  if (view.findLink(account, code, type)?.requirement !== requirement) return;
  reject('already-linked', `${account} has already linked ${subject} to ${requirement}`);
}

/** Checks an `unlinkauth`. */
export function checkUnlink(view: AccountView, { account, code, type }: NativeActions['unlinkauth']): void {
  if (view.findLink(account, code, type)) return;
  const hint = view.findLink(account, code, '') ? `, only one for all of ${code}, which has the empty action name` : '';
  reject('no-such-link', `${account} has no link for ${formatAction(code, type)}${hint}`);
}
