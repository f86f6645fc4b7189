import {
  asList,
  asObject,
  authorityFromJson,
  type AuthorityJson,
  field,
  type Name,
  optionalField,
  parseName,
  refuse,
  refusingAs,
} from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { ANY_PERMISSION, OWNER } from '../rules/names.ts';
import type { AccountView, Link, Permission } from '../view.ts';
import { type ChainFacts, emptyChain } from './chain-facts.ts';

interface LinkedActionJson {
  readonly account: string;
  /** Left out for a whole contract. */
  readonly action?: string;
}

/** The part of an answer from `/v1/chain/get_account` that bears on permissions. */
export interface AccountJson {
  readonly account_name: string;
  readonly permissions: readonly {
    readonly perm_name: string;
    readonly parent: string;
    readonly required_auth: AuthorityJson;
    readonly linked_actions?: readonly LinkedActionJson[];
  }[];
  readonly eosio_any_linked_actions?: readonly LinkedActionJson[];
}

export interface Account {
  readonly name: Name;
  readonly permissions: readonly Permission[];
  readonly links: readonly Link[];
}

function linksFromJson(account: Name, requirement: Name): (value: unknown) => Link[] {
  return asList((value) => {
    const json = asObject(value);
    const action = optionalField(json, 'action', parseName) ?? '';
    return { account, contract: field(json, 'account', parseName), action, requirement };
  });
}

/** The rules climb from a permission to owner, and would never arrive if parents formed a loop. */
function checkTree(permissions: readonly Permission[]): void {
  const rooted = new Set<Name>();
  for (let layer = permissions.filter(({ name, parent }) => name === OWNER && !parent); layer.length > 0;) {
    for (const { name } of layer) rooted.add(name);
    layer = permissions.filter(({ name, parent }) => rooted.has(parent) && !rooted.has(name));
  }
  if (rooted.size > 0 && rooted.size === permissions.length) return;
  refuse('bad_cast_exception', 'its permissions do not form a tree under owner');
}

export function accountFromJson(value: unknown): Account {
  return refusingAs('bad_cast_exception', 'this is not an answer of get_account', () => {
    const json = asObject(value);
    const account = field(json, 'account_name', parseName);
    const links = optionalField(json, 'eosio_any_linked_actions', linksFromJson(account, ANY_PERMISSION)) ?? [];
    const readPermission = (item: unknown): Permission => {
      const entry = asObject(item);
      const name = field(entry, 'perm_name', parseName);
      links.push(...(optionalField(entry, 'linked_actions', linksFromJson(account, name)) ?? []));
      const authority = field(entry, 'required_auth', authorityFromJson);
      return { account, name, parent: field(entry, 'parent', parseName), authority };
    };
    const permissions = field(json, 'permissions', asList(readPermission));
    checkTree(permissions);
    return { name: account, permissions, links };
  });
}

/** A view in which exactly these accounts exist. */
export function viewOf(accounts: readonly Account[], facts: ChainFacts = {}): AccountView {
  const view = new Draft(emptyChain(facts));
  for (const { permissions, links } of accounts) {
    for (const permission of permissions) view.setPermission(permission);
    for (const link of links) view.setLink(link);
  }
  return view;
}

export const viewOfJson = (answers: readonly unknown[], facts?: ChainFacts): AccountView =>
  viewOf(answers.map(accountFromJson), facts);
