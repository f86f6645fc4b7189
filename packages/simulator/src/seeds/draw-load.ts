import type { Rng } from './rng.ts';

const USERS = ['alice', 'bob', 'carol'];
export const FUNDED_USERS = Object.fromEntries(USERS.map((user) => [user, { balance: '100.0000 SYS' }]));
const TOKEN = 'eosio.token';

interface Permission {
  readonly auth: unknown;
  /** The labels of the keys that satisfy it. */
  readonly keys: string[];
}

export interface DrawnSend {
  readonly action: string;
  readonly as: string;
  readonly keys: string[];
  readonly data: Readonly<Record<string, unknown>>;
}

/**
 * Transfers and permission changes. It signs as if each earlier change had held, and now and then as if the last had
 * not, so that which of them are valid depends on the fork. No owner ever changes, so an account is never lost.
 */
export class Load {
  /** The keys of `account@permission`, newest first. */
  private readonly history = new Map(USERS.map((user) => [`${user}@active`, [[user]]]));
  private readonly linked = new Set<string>();

  constructor(private readonly rng: Rng) {}

  next(): DrawnSend {
    const user = this.rng.pick(USERS);
    const roll = this.rng.between(1, 100);
    if (roll <= 50) return this.transfer(user);
    if (roll <= 62) return this.update(user, 'active', 'owner');
    if (roll <= 72 || !this.history.has(`${user}@spend`)) return this.update(user, 'spend', 'active');
    if (roll <= 96) return this.toggleLink(user);
    this.history.delete(`${user}@spend`);
    return this.signed('eosio::deleteauth', user, 'active', { account: user, permission: 'spend' });
  }

  private transfer(from: string): DrawnSend {
    const to = this.rng.pick(USERS.filter((user) => user !== from));
    const data = { from, to, quantity: `${this.rng.between(1, 60)}.0000 SYS`, memo: '' };
    const isBySpend = this.rng.chance(this.linked.has(from) ? 70 : 15);
    return this.signed(`${TOKEN}::transfer`, from, isBySpend ? 'spend' : 'active', data);
  }

  private update(account: string, permission: string, parent: string): DrawnSend {
    const { auth, keys } = this.drawPermission(account);
    const send = this.signed('eosio::updateauth', account, parent, { account, permission, parent, auth });
    const level = `${account}@${permission}`;
    this.history.set(level, [keys, ...(this.history.get(level) ?? [])]);
    return send;
  }

  private drawPermission(account: string): Permission {
    const [first, second] = this.rng.shuffled([account, `${account}2`, `${account}3`]) as [string, string];
    const friend = this.rng.pick(USERS.filter((user) => user !== account));
    return this.rng.pick<Permission>([
      { auth: `key:${first}`, keys: [first] },
      { auth: [`key:${first}`, `key:${second}`], keys: [second] },
      { auth: { threshold: 2, factors: [`key:${first}`, `key:${second}`] }, keys: [first, second] },
      { auth: { threshold: 2, factors: [`key:${first}`, `${friend}@owner`] }, keys: [first, friend] },
    ]);
  }

  private toggleLink(account: string): DrawnSend {
    const link = { account, code: TOKEN, type: 'transfer' };
    if (this.linked.delete(account)) return this.signed('eosio::unlinkauth', account, 'owner', link);
    this.linked.add(account);
    return this.signed('eosio::linkauth', account, 'owner', { ...link, requirement: 'spend' });
  }

  private signed(action: string, account: string, permission: string, data: DrawnSend['data']): DrawnSend {
    const as = `${account}@${permission}`;
    const [newest = [account], older = newest] = this.history.get(as) ?? [];
    return { action, as, keys: [...(this.rng.chance(15) ? older : newest)], data };
  }
}
