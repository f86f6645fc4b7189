import { asUint, MAX_ACCOUNT_NAME_LENGTH, type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { Account } from '../accounts/snapshot.ts';
import { ACTIVE, ANY_PERMISSION, OWNER, RESERVED_PREFIX } from '../rules/names.ts';
import type { Permission } from '../view.ts';
import { Entry } from './entry.ts';
import { parseFullName, readAuthority } from './factors.ts';
import { type Group, readGroups } from './groups.ts';
import { type LinkEntry, resolveLinks } from './links.ts';

/** An account as a file wants it: these permissions and links, and no others. */
export interface WantedAccount extends Account {
  /** Creates the account if the chain does not have it. */
  readonly creator: Name;
}

export interface PermissionsFile {
  readonly accounts: readonly WantedAccount[];
}

interface PermissionEntry {
  readonly entry: Entry;
  readonly permission: Permission;
  readonly links: readonly Entry[];
}

function readParent(name: Name, entry: Entry): Name {
  const usual = name === OWNER ? '' : name === ACTIVE ? OWNER : ACTIVE;
  const parent = entry.readOr(usual, parseFullName);
  if (name === OWNER && parent) entry.fail('owner is the root, and has no parent');
  if (name === ACTIVE && parent !== OWNER) entry.fail('the parent of active is always owner');
  return parent;
}

function readPermission(account: Name, entry: Entry): PermissionEntry {
  const name = entry.key.read(parseFullName);
  if (name.startsWith(RESERVED_PREFIX)) entry.fail(`names that start with "${RESERVED_PREFIX}" are the chain's`);
  // The short form is the factors alone.
  const longForm = entry.isMapping ? entry : new Entry(undefined, entry.path);
  const { parent, threshold, factors, links } = longForm.fields('parent', 'threshold', 'factors', 'links');
  const authority = readAuthority(entry, entry.isMapping ? factors : entry, threshold.readOr(1, asUint(32)));
  return { entry, permission: { account, name, parent: readParent(name, parent), authority }, links: links.items() };
}

function checkTree(section: Entry, entries: readonly PermissionEntry[]): void {
  const parents = new Map(entries.map(({ permission }) => [permission.name, permission.parent]));
  for (const name of [OWNER, ACTIVE])
    if (!parents.has(name)) section.fail(`every account needs the permission ${name}`);
  for (const { entry, permission } of entries) {
    if (permission.parent && !parents.has(permission.parent))
      entry.fail(`its parent, ${permission.parent}, is not in the file`);
  }
  for (const { entry, permission } of entries) {
    let ancestor = permission.parent;
    for (let steps = 0; ancestor && steps < parents.size; steps++) ancestor = parents.get(ancestor)!;
    if (ancestor) entry.fail('its parents form a loop, and must lead to owner');
  }
}

function readAccount(entry: Entry, groups: ReadonlyMap<string, Group>): WantedAccount {
  const name = entry.key.read(parseFullName);
  if (name.length > MAX_ACCOUNT_NAME_LENGTH) {
    entry.fail(`the name has ${name.length} characters, and an account's limit is ${MAX_ACCOUNT_NAME_LENGTH}`);
  }
  const { creator, permissions, any } = entry.fields('creator', 'permissions', 'any');
  const entries = permissions.members('permissions').map((member) => readPermission(name, member));
  checkTree(permissions, entries);
  const links: LinkEntry[] = [
    ...entries.flatMap(({ permission, links }) => links.map((link) => ({ entry: link, requirement: permission.name }))),
    ...any.items().map((link) => ({ entry: link, requirement: ANY_PERMISSION })),
  ];
  return {
    name,
    creator: creator.readOr(SYSTEM_ACCOUNT, parseFullName),
    permissions: entries.map(({ permission }) => permission),
    links: resolveLinks(name, links, groups),
  };
}

/** Checks a parsed permissions file, and turns its groups into plain links. Throws a `PermissionsFileError`. */
export function readPermissionsFile(document: unknown): PermissionsFile {
  const root = new Entry(document);
  const sections = root.fields('groups', 'accounts');
  const groups = readGroups(sections.groups);
  const accounts = sections.accounts.members('accounts').map((entry) => readAccount(entry, groups));
  if (accounts.length === 0) root.fail('the file names no accounts: list them under "accounts:"');
  return { accounts };
}
