// Each block here sets its own stage with honest transactions, and ends with one that is not authorized. The liar fools
// only its own authorization check, and a header commits to no state, so every receipt and both roots come out right.
import { sortAuthority } from '@oribi/auth';
import type { PendingBlock } from '@oribi/chain';
import { contracts } from '@oribi/contracts';
import {
  activeOf,
  type Authority,
  codecs,
  concatBytes,
  encode,
  type Name,
  nativeAction,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { devKey, signingKeyOf } from '../boot/producers.ts';
import { include, requireAuth } from './forged-transactions.ts';
import { Liar } from './liar.ts';

const VICTIM = 'liar.victim';
const CONTRACT = 'liar.code';

/** If the account is there already, the block does without. */
function createAccount(block: PendingBlock, name: Name, active = singleKeyAuthority(devKey().publicKey)): void {
  const creator = block.header.producer.producer_name;
  include(block, [nativeAction('newaccount', { creator, name, owner: active, active }, activeOf(creator))], [devKey()]);
}

abstract class Forger extends Liar {
  protected abstract forge(block: PendingBlock): boolean;

  protected override produce(honest: PendingBlock): Promise<void> {
    const block = this.openBlock(honest.parent, honest.header.slot);
    if (this.forge(block)) this.sendForgery(block);
    else this.node.environment.log.warn({}, 'cannot forge a block: its account is not on the development key');
    return Promise.resolve();
  }
}

/** Includes a transaction with one of the two signatures that it needs. */
export class UnderSigner extends Forger {
  protected forge(block: PendingBlock): boolean {
    const both = [devKey(), signingKeyOf(VICTIM)];
    const keys = both.map(({ publicKey }) => ({ key: publicKey, weight: 1 }));
    createAccount(block, VICTIM, sortAuthority({ threshold: 2, keys, accounts: [], waits: [] }));
    return include(block, [requireAuth(activeOf(VICTIM))], [devKey()], both);
  }
}

/** Includes an action under a permission that is properly signed for, but was never linked to it. */
export class UnlinkedPermissionUser extends Forger {
  protected forge(block: PendingBlock): boolean {
    const [account, permission] = [VICTIM, 'unlinked'];
    const auth = singleKeyAuthority(devKey().publicKey);
    createAccount(block, account);
    const update = nativeAction('updateauth', { account, permission, parent: 'active', auth }, activeOf(account));
    include(block, [update], [devKey()]);
    const link = { account, contract: SYSTEM_ACCOUNT, action: 'reqauth', requirement: permission, serial: 0 };
    block.state.findLink = () => link;
    return include(block, [requireAuth({ actor: account, permission })], [devKey()]);
  }
}

/** Includes a call to a contract that acts in the name of an account which never granted it `eosio.code`. */
export class UngrantedInlineSender extends Forger {
  protected forge(block: PendingBlock): boolean {
    for (const name of [VICTIM, CONTRACT, 'hello.target']) createAccount(block, name);
    const code = { account: CONTRACT, vmtype: 0, vmversion: 0, code: contracts.helloCode.wasm };
    include(block, [nativeAction('setcode', code, activeOf(CONTRACT))], [devKey()]);
    pretendGrant(block);
    const data = concatBytes(encode(codecs.name, CONTRACT), encode(codecs.name, VICTIM));
    return include(block, [{ account: CONTRACT, name: 'hi', authorization: [activeOf(CONTRACT)], data }], [devKey()]);
  }
}

function pretendGrant({ state }: PendingBlock): void {
  const grant = { permission: { actor: CONTRACT, permission: 'eosio.code' }, weight: 1 };
  const authority: Authority = { threshold: 1, keys: [], accounts: [grant], waits: [] };
  const findTruly = state.findPermission.bind(state);
  state.findPermission = (account, name) => {
    const found = findTruly(account, name);
    return found && account === VICTIM ? { ...found, authority } : found;
  };
}
