import { type AccountView, AuthError, checkAuthorization, levelOf, type Permission, satisfies } from '@oribi/auth';
import {
  type Action,
  formatLevel,
  formatPublicKey,
  type Name,
  OribiError,
  type PermissionLevel,
  type PublicKey,
} from '@oribi/protocol';
import { accountsOfKey } from '../api/authorizers.ts';
import type { NodeClient } from '../api/client.ts';
import { viewFrom } from '../permissions/view.ts';

export type BareAction = Omit<Action, 'authorization'>;

const LISTED_CHOICES = 20;

function listed(permissions: readonly Permission[]): string {
  const shown = permissions.slice(0, LISTED_CHOICES).map((permission) => formatLevel(levelOf(permission)));
  return shown.join(', ') + (permissions.length > shown.length ? ` and ${permissions.length - shown.length} more` : '');
}

/** Whether the action may declare the permission, whoever signs. */
function suffices(view: AccountView, action: BareAction, permission: Permission): boolean {
  const level = levelOf(permission);
  try {
    checkAuthorization(view, [{ ...action, authorization: [level] }], {}, { alreadySatisfied: [level] });
    return true;
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
    // Accounts do not show delayed transactions, and the rule looks for one last.
    return error.explanation.cause === 'no-such-delayed-transaction';
  }
}

function ancestorsOf(view: AccountView, { account, parent }: Permission): string[] {
  const above = view.findPermission(account, parent);
  return above ? [formatLevel(levelOf(above)), ...ancestorsOf(view, above)] : [];
}

/** What `-p KEY` declares: the least permission that the key alone satisfies and that suffices for the action. */
export async function levelOfKey(
  node: NodeClient,
  key: PublicKey,
  action: BareAction,
  actor?: Name,
): Promise<PermissionLevel> {
  const accounts = actor ? [actor] : await accountsOfKey(node, key);
  const view = await viewFrom(node, accounts);
  const permissions = accounts.flatMap((account) => view.permissionsOf(account));
  const met = permissions.filter((permission) => satisfies(view, levelOf(permission), { keys: [key] }));
  const fitting = met.filter((permission) => suffices(view, action, permission));
  const greater = new Set(fitting.flatMap((permission) => ancestorsOf(view, permission)));
  const least = fitting.filter((permission) => !greater.has(formatLevel(levelOf(permission))));
  if (least.length === 1) return levelOf(least[0]!);

  const [subject, name] = [`-p ${formatPublicKey(key)}`, `${action.account}::${action.name}`];
  if (least.length > 1)
    throw new OribiError('invalid_argument', `${subject} could mean ${listed(least)}; give one of those instead`);
  const sufficient = permissions.filter((permission) => suffices(view, action, permission));
  const choices = sufficient.length ? `; ${name} takes one of ${listed(sufficient)}` : '';
  const reach = met.length ? `only ${listed(met)}` : `no permission of ${actor ?? 'any account'}`;
  throw new OribiError('invalid_argument', `${subject}: alone, that key satisfies ${reach}${choices}`);
}
