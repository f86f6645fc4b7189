import { formatAction } from '../rules/names.ts';
import type { AccountView, Link, Permission } from '../view.ts';
import { describeAuthority } from './factors.ts';
import type { PermissionsFile } from './read.ts';

/** An account, permission or link that the chain and a file disagree on. It is null where it does not exist. */
export interface Difference {
  readonly subject: string;
  readonly before: string | null;
  readonly after: string | null;
}

function describeAll(permissions: readonly Permission[], links: readonly Link[]): Map<string, string> {
  return new Map([
    ...permissions.map(({ account, name, parent, authority }): [string, string] => [
      `permission ${account}@${name}`,
      describeAuthority(authority) + (parent ? `, under ${parent}` : ''),
    ]),
    ...links.map(({ account, contract, action, requirement }): [string, string] => [
      `link ${formatAction(contract, action)} of ${account}`,
      requirement,
    ]),
  ]);
}

export function differences(view: AccountView, file: PermissionsFile): Difference[] {
  return file.accounts.flatMap(({ name, creator, permissions, links }) => {
    const before = describeAll(view.permissionsOf(name), view.linksOf(name));
    const after = describeAll(permissions, links);
    const creation = view.hasAccount(name)
      ? []
      : [{ subject: `account ${name}`, before: null, after: `created by ${creator}` }];
    const changes = [...new Set([...after.keys(), ...before.keys()])]
      .map((subject) => ({ subject, before: before.get(subject) ?? null, after: after.get(subject) ?? null }))
      .filter((difference) => difference.before !== difference.after);
    return [...creation, ...changes];
  });
}
