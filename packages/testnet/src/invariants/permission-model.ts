// The permission rules, written a second time and as plainly as they can be. It shares no code with the auth package
// and reads no node's state: it learns permissions and links from the actions in blocks. It knows what the chain does
// itself and what hello.code sends inline, but no other contract's inline actions.
import { contracts } from '@oribi/contracts';
import {
  type Action,
  type Authority,
  codecs,
  decode,
  decodeNative,
  equalBytes,
  type Name,
  type PublicKey,
  singleKeyAuthority,
} from '@oribi/protocol';

const MAX_DEPTH = 6;
const ANY = 'eosio.any';

export class PermissionModel {
  private constructor(
    /** By `account@permission`. */
    private readonly permissions: Map<string, { parent: Name; authority: Authority }>,
    /** By `account contract::action`. */
    private readonly links: Map<string, Name>,
    private readonly greeters: Set<Name>,
  ) {}

  static atGenesis(key: PublicKey): PermissionModel {
    const model = new PermissionModel(new Map(), new Map(), new Set());
    model.create('eosio', singleKeyAuthority(key), singleKeyAuthority(key));
    return model;
  }

  clone(): PermissionModel {
    return new PermissionModel(new Map(this.permissions), new Map(this.links), new Set(this.greeters));
  }

  /** Takes in a transaction, or says what is wrong with it. All of it is judged before any of it runs. */
  admit(actions: readonly Action[], keys: readonly PublicKey[]): string | undefined {
    let fault: string | undefined;
    for (const action of actions) fault ??= this.judge(action, keys);
    for (const action of actions) fault ??= this.run(action);
    return fault;
  }

  private judge(action: Action, provided: readonly string[]): string | undefined {
    for (const { actor, permission } of action.authorization) {
      const declared = `${action.account}::${action.name} declares ${actor}@${permission}`;
      const minimum = this.minimumFor(action, actor);
      if (minimum === undefined) return `${declared}, and changes another account`;
      if (minimum !== ANY && !this.isAtLeast(actor, permission, minimum)) return `${declared}, and needs ${minimum}`;
      if (!this.isSatisfied(`${actor}@${permission}`, provided, 0)) return `${declared}, which is not satisfied`;
    }
    return undefined;
  }

  private minimumFor({ account: contract, name, data }: Action, actor: Name): Name | undefined {
    const linked = (code: Name, type: Name): Name =>
      this.links.get(`${actor} ${code}::${type}`) ?? this.links.get(`${actor} ${code}::`) ?? 'active';
    if (contract !== 'eosio') return linked(contract, name);
    if (name === 'updateauth') {
      const { account, permission, parent } = decodeNative(name, data);
      return account !== actor ? undefined : this.permissions.has(`${actor}@${permission}`) ? permission : parent;
    }
    if (name === 'deleteauth') {
      const { account, permission } = decodeNative(name, data);
      return account === actor ? permission : undefined;
    }
    if (name === 'linkauth' || name === 'unlinkauth') {
      const { account, code, type } = decodeNative(name, data);
      return account === actor ? linked(code, type) : undefined;
    }
    return linked(contract, name);
  }

  private isAtLeast(account: Name, permission: Name, minimum: Name): boolean {
    const parent = this.permissions.get(`${account}@${minimum}`)?.parent;
    return parent !== undefined && (permission === minimum || this.isAtLeast(account, permission, parent));
  }

  /** `provided` holds keys, and levels that are taken as met. No transaction is delayed, so no wait ever counts. */
  private isSatisfied(level: string, provided: readonly string[], depth: number): boolean {
    if (provided.includes(level)) return true;
    const authority = this.permissions.get(level)?.authority;
    if (!authority || depth >= MAX_DEPTH) return false;
    const met = [
      ...authority.keys.filter(({ key }) => provided.includes(key)),
      ...authority.accounts.filter(({ permission: { actor, permission } }) =>
        this.isSatisfied(`${actor}@${permission}`, provided, depth + 1),
      ),
    ];
    return met.reduce((sum, { weight }) => sum + weight, 0) >= authority.threshold;
  }

  private run({ account: contract, name, data }: Action): string | undefined {
    if (contract === 'eosio') this.runNative(name, data);
    if (name !== 'hi' || !this.greeters.has(contract)) return undefined;
    const authorization = [{ actor: decode(codecs.name, data.subarray(8)), permission: 'active' }];
    return this.judge({ account: 'hello.target', name: 'callme', authorization, data }, [`${contract}@eosio.code`]);
  }

  private runNative(name: Name, data: Uint8Array): void {
    if (name === 'newaccount') {
      const { name: account, owner, active } = decodeNative(name, data);
      this.create(account, owner, active);
    } else if (name === 'updateauth') {
      const { account, permission, parent, auth } = decodeNative(name, data);
      this.permissions.set(`${account}@${permission}`, { parent, authority: auth });
    } else if (name === 'deleteauth') {
      const { account, permission } = decodeNative(name, data);
      this.permissions.delete(`${account}@${permission}`);
    } else if (name === 'linkauth') {
      const { account, code, type, requirement } = decodeNative(name, data);
      this.links.set(`${account} ${code}::${type}`, requirement);
    } else if (name === 'unlinkauth') {
      const { account, code, type } = decodeNative(name, data);
      this.links.delete(`${account} ${code}::${type}`);
    } else if (name === 'setcode') {
      const { account, code } = decodeNative(name, data);
      if (equalBytes(code, contracts.helloCode.wasm)) this.greeters.add(account);
      else this.greeters.delete(account);
    }
  }

  private create(account: Name, owner: Authority, active: Authority): void {
    this.permissions.set(`${account}@owner`, { parent: '', authority: owner });
    this.permissions.set(`${account}@active`, { parent: 'owner', authority: active });
  }
}
