import type { Grant, Payer } from '@oribi/api';
import type { State } from '@oribi/chain';
import { signTransaction } from '@oribi/client/transaction';
import {
  type Action,
  type Checksum256,
  formatAsset,
  formatPublicKey,
  type Name,
  nativeAction,
  type PrivateKey,
  type PublicKey,
  refuse,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { devKey } from '../boot/producers.ts';
import { marketSymbolOf } from '../system/market.ts';
import { withStartingResources } from '../system/starting-resources.ts';
import {
  balanceOf,
  FAUCET_ACCOUNT,
  FAUCET_LEVEL,
  grantIn,
  installFaucet,
  publicFaucetKey,
  transfer,
} from './account.ts';

const LIFETIME_SEC = 600;

const holdsKey = (state: State, account: Name, permission: Name, wanted: PublicKey): boolean =>
  state.findPermission(account, permission)?.authority.keys.some(({ key }) => key === wanted) ?? false;

/** Pays newcomers by ordinary transactions, which the node checks as it does any client's. */
export class Faucet implements Payer {
  private installing: Promise<void> | undefined;

  /** If `heldKeys` or the development key open `eosio@active`, it makes its own account on a chain that has none. */
  constructor(
    private readonly node: RelayNode,
    private readonly heldKeys: readonly PrivateKey[] = [],
    private readonly key = publicFaucetKey(),
  ) {}

  async pay(account: Name, key: PublicKey | undefined): Promise<Grant> {
    await (this.installing ??= this.install().finally(() => (this.installing = undefined)));
    const state = await this.node.pending.state();
    const funds = balanceOf(state, FAUCET_ACCOUNT);
    const quantity = grantIn(funds.symbol);
    if (funds.amount < quantity.amount) {
      const figures = `${formatAsset(funds)} left, and gives ${formatAsset(quantity)}`;
      refuse('invalid_arg_exception', `the faucet has ${figures}: transfer more to ${FAUCET_ACCOUNT}`);
    }
    const actions = [transfer(FAUCET_LEVEL, account, quantity, `from the faucet of ${this.node.name}`)];
    const created = key !== undefined && !state.hasAccount(account);
    if (created) {
      const authority = singleKeyAuthority(key);
      const fields = { creator: FAUCET_ACCOUNT, name: account, owner: authority, active: authority };
      const creation = nativeAction('newaccount', fields, FAUCET_LEVEL);
      actions.unshift(...withStartingResources([creation], marketSymbolOf(state), { stake: quantity }));
    }
    return { account, created, quantity: formatAsset(quantity), transaction_id: await this.send(actions, this.key) };
  }

  private async install(): Promise<void> {
    const state = await this.node.pending.state();
    const { publicKey } = this.key;
    if (holdsKey(state, FAUCET_ACCOUNT, FAUCET_LEVEL.permission, publicKey)) return;
    const eosio = [devKey(), ...this.heldKeys].find((key) => holdsKey(state, SYSTEM_ACCOUNT, 'active', key.publicKey));
    // A permission with another key is another node's faucet, and is left as it is.
    if (!eosio || state.findPermission(FAUCET_ACCOUNT, FAUCET_LEVEL.permission)) {
      refuse(
        'invalid_arg_exception',
        `the faucet cannot pay: its operator must give ${FAUCET_ACCOUNT}@${FAUCET_LEVEL.permission} the key ${formatPublicKey(publicKey)}`,
      );
    }
    const transactions = installFaucet(publicKey, state);
    for (const actions of transactions.slice(state.hasAccount(FAUCET_ACCOUNT) ? 1 : 0)) await this.send(actions, eosio);
  }

  private async send(actions: readonly Action[], key: PrivateKey): Promise<Checksum256> {
    const { chainId, ledger, environment, pending } = this.node;
    const lifetimeSec = Math.min(LIFETIME_SEC, (await pending.state()).config.max_transaction_lifetime / 2);
    const expiration = Math.ceil(environment.clock.nowMs() / 1000 + lifetimeSec);
    const packed = signTransaction({ chainId, referenceId: ledger.irreversible.id, expiration }, { actions }, [key]);
    const { error, explanation } = await this.node.submit(packed);
    // The newcomer chose the name, and can choose another.
    if (explanation?.cause === 'premium-name') refuse('invalid_http_request', explanation.summary);
    if (error) throw error;
    return packed.id;
  }
}
