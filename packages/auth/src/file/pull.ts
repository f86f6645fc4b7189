import { type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { delegatesOf } from '../accounts/load.ts';
import { lineageOf } from '../rules/hierarchy.ts';
import { requireAccount } from '../rules/links.ts';
import { ACTIVE, ANY_PERMISSION, formatAction, OWNER } from '../rules/names.ts';
import type { AccountView, Permission } from '../view.ts';
import { formatFactor, listFactors } from './factors.ts';

/** Every chain has these, with authorities of its own that a file must not carry to another. */
export const BUILT_IN_ACCOUNTS: readonly Name[] = [SYSTEM_ACCOUNT, 'eosio.null', 'eosio.prods'];

function linksTo(view: AccountView, account: Name, permission: Name): string[] {
  const links = view.linksOf(account).filter(({ requirement }) => requirement === permission);
  return links.map(({ contract, action }) => formatAction(contract, action)).sort();
}

/** In the shortest form that says it all. */
function writePermission(view: AccountView, { account, name, parent, authority }: Permission): unknown {
  const all = listFactors(authority);
  const list = all.length === 1 ? formatFactor(all[0]!) : all.map(formatFactor);
  const isWeighted = all.some(({ weight }) => weight !== 1);
  const links = linksTo(view, account, name);
  const fields = {
    ...(name !== OWNER && name !== ACTIVE && { parent }),
    ...(authority.threshold !== 1 && { threshold: authority.threshold }),
    factors: isWeighted ? Object.fromEntries(all.map((factor) => [formatFactor(factor), factor.weight])) : list,
    ...(links.length > 0 && { links }),
  };
  return Object.keys(fields).length === 1 && !isWeighted ? list : fields;
}

function writeAccount(view: AccountView, account: Name): unknown {
  const pathOf = (permission: Permission): string =>
    lineageOf(view, permission)
      .map(({ name }) => name)
      .reverse()
      .join(' ');
  const inTreeOrder = view.permissionsOf(account).toSorted((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  const any = linksTo(view, account, ANY_PERMISSION);
  return {
    permissions: Object.fromEntries(
      inTreeOrder.map((permission) => [permission.name, writePermission(view, permission)]),
    ),
    ...(any.length > 0 && { any }),
  };
}

/** The content of a permissions file for an account and all that it delegates to. */
export function pullDocument(view: AccountView, account: Name): object {
  requireAccount(view, account);
  const names = new Set([account]);
  for (const name of names) {
    for (const delegate of view.permissionsOf(name).flatMap(({ authority }) => delegatesOf(authority))) {
      if (view.hasAccount(delegate) && !BUILT_IN_ACCOUNTS.includes(delegate)) names.add(delegate);
    }
  }
  return { accounts: Object.fromEntries([...names].map((name) => [name, writeAccount(view, name)])) };
}
