import {
  type Action,
  type Authority,
  formatLevel,
  type Name,
  nativeAction,
  type PermissionLevel,
} from '@oribi/protocol';
import { MAX_WEIGHT } from '../code-grant.ts';
import { Draft } from '../draft.ts';
import { canBeFactor, sortAuthority } from '../rules/authority.ts';
import { type Provided, satisfies } from '../rules/checker.ts';
import { isSameLevel, levelOf } from '../rules/hierarchy.ts';
import { CODE_PERMISSION, formatAction } from '../rules/names.ts';
import { leastSignable, reachOf } from '../rules/reach.ts';
import type { AccountView } from '../view.ts';
import { commandFor, commandLine, makeFix } from './command.ts';
import type { Fix, PermissionNode } from './explanation.ts';
import { describePowers } from './powers.ts';
import { listed } from './words.ts';

const MAX_GRANTS_IN_FIX = 8;

/** An action that a contract sends. */
export interface Inline {
  readonly sender: Name;
  readonly action: Action;
}

const grantTo = (sender: Name): PermissionLevel => ({ actor: sender, permission: CODE_PERMISSION });

export const isGrantInReach = (view: AccountView, level: PermissionLevel, sender: Name): boolean =>
  reachOf(view, [level]).grants.some(({ actor }) => actor === sender);

export function describeMissingGrant(
  view: AccountView,
  level: PermissionLevel,
  { sender, action }: Inline,
  tree: PermissionNode,
): string {
  const [declared, grant] = [formatLevel(level), formatLevel(grantTo(sender))];
  const attempt = `the contract ${sender} sent ${formatAction(action.account, action.name)} as ${declared}`;
  if (isGrantInReach(view, level, sender)) {
    return `${attempt}, but ${grant} brings it a weight of only ${tree.reached} of ${tree.threshold}`;
  }
  const sentences = [`${attempt}, which does not name ${grant}. Signatures do not carry over to an inline action`];
  const otherContracts = reachOf(view, [level]).grants.map(formatLevel);
  if (otherContracts.length) sentences.push(`Its grant went to another contract: ${listed(otherContracts)}`);
  const otherPermissions = [...new Set([level.actor, sender])]
    .flatMap((account) => view.permissionsOf(account))
    .filter(({ authority }) => authority.accounts.some(({ permission }) => isSameLevel(permission, grantTo(sender))))
    .map((permission) => formatLevel(levelOf(permission)));
  if (otherPermissions.length) {
    sentences.push(
      `The grant to ${sender} is on another permission, which does not count: ${listed(otherPermissions)}`,
    );
  }
  return sentences.join('. ');
}

/** The chain would refuse an authority that still names a deleted permission, so those factors go. */
function withGrant(view: AccountView, authority: Authority, grant: PermissionLevel): Authority {
  const kept = authority.accounts.filter(
    ({ permission }) => !isSameLevel(permission, grant) && canBeFactor(view, permission),
  );
  return sortAuthority({ ...authority, accounts: [...kept, { permission: grant, weight: authority.threshold }] });
}

/** Gives the sender's code enough weight in each declared permission that it does not yet satisfy. */
export function grantFix(view: AccountView, { sender, action }: Inline, provided: Provided): Fix | null {
  const draft = new Draft(view);
  const steps: { update: Action; command: string; power: string }[] = [];
  for (const level of action.authorization) {
    if (satisfies(draft, level, provided)) continue;
    const permission = view.findPermission(level.actor, level.permission);
    const signer = permission && leastSignable(view, permission);
    if (!signer || permission.authority.threshold > MAX_WEIGHT || steps.length === MAX_GRANTS_IN_FIX) return null;

    const { account, name, parent, authority } = permission;
    const auth = withGrant(view, authority, grantTo(sender));
    const update = nativeAction('updateauth', { account, permission: name, parent, auth }, signer);
    draft.setPermission({ ...permission, authority: auth });
    const onlyAdds = authority.accounts.every((factor) => canBeFactor(view, factor.permission));
    const command = onlyAdds
      ? commandLine(['set', 'account', 'permission', account, name, sender, '--add-code'], update)
      : commandFor(update);
    steps.push({ update, command, power: describePowers(view, permission) });
  }
  const powers = steps.map(({ power }) => power).join('; and ');
  return makeFix(
    steps.map(({ update }) => update),
    `the code on ${sender}, and any code that later replaces it, may without a signature ${powers}`,
    steps.map(({ command }) => command),
  );
}
