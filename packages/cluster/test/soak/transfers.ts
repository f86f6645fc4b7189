import {
  codecs,
  makeTransaction,
  PackedTransaction,
  packedTransactionToJson,
  parseAsset,
  taposOf,
  Writer,
} from '@oribi/protocol';
import { devKey } from '@oribi/testnet';
import { newAccount } from '@oribi/testnet/testing/virtual';
import { expect } from 'vitest';
import type { Victims } from './victims.ts';

const ACCOUNTS = ['alice', 'bob', 'carol', 'dave'];
const STARTING_UNITS = 1_000_000_000;
const SYS = { precision: 4, code: 'SYS' };
const LIFETIME_SEC = 300;

function transferAction({ from, to, units }, memo = '') {
  const data = new Writer().name(from).name(to);
  codecs.asset.write(data, { amount: BigInt(units), symbol: SYS });
  const authorization = [{ actor: from, permission: 'active' }];
  return { account: 'eosio.token', name: 'transfer', authorization, data: data.string(memo).finish() };
}

const unitsOf = (asset: string) => Number(parseAsset(asset).amount);

/** The load, and what became of each part of it. */
export class Transfers {
  readonly sent = [];
  /** Accepted by a node that still lives, and not yet irreversible or failed there. */
  readonly owed = new Set();
  private tapos;

  constructor(
    private readonly victims: Victims,
    private readonly draw: (count: number) => number,
  ) {}

  private sign(actions) {
    const expiration = Math.floor(Date.now() / 1000) + LIFETIME_SEC;
    const transaction = makeTransaction({ expiration, ...this.tapos, actions });
    return PackedTransaction.sign(transaction, this.victims.cluster.chainId, [devKey()]);
  }

  private async submit(node: string, packed: PackedTransaction, transfer = {}) {
    const record = { ...transfer, id: packed.id, node, life: this.victims.lifeOf(node), outcome: 'not accepted' };
    this.sent.push(record);
    const answer = await this.victims.ask(node, 'send_transaction', packedTransactionToJson(packed));
    if (!answer?.processed) return;
    record.outcome = 'accepted';
    this.owed.add(record);
  }

  async openAccounts(node: string): Promise<void> {
    this.tapos = taposOf((await this.victims.ask(node, 'get_info')).last_irreversible_block_id);
    const fund = (to) => transferAction({ from: 'eosio', to, units: STARTING_UNITS });
    await this.submit(node, this.sign(ACCOUNTS.flatMap((name) => [newAccount(name), fund(name)])));
  }

  sendOne(): Promise<void> {
    const { names } = this.victims;
    const payer = this.draw(ACCOUNTS.length);
    const transfer = { from: ACCOUNTS[payer], to: ACCOUNTS.at(payer - 1), units: 1 + this.draw(1000) };
    const packed = this.sign([transferAction(transfer, String(this.sent.length))]);
    return this.submit(names[this.draw(names.length)], packed, transfer);
  }

  private async stateOn(node: string, id: string): Promise<string | undefined> {
    return (await this.victims.ask(node, 'get_transaction_status', { id }))?.state;
  }

  /** While the node that accepted a transaction lives, it can tell what became of it. */
  async follow(): Promise<void> {
    for (const record of [...this.owed]) {
      const state = await this.stateOn(record.node, record.id);
      const isAlive = this.victims.lifeOf(record.node) === record.life;
      if (isAlive) expect(state, `${record.id} on ${record.node}`).not.toBe('UNKNOWN');
      if (isAlive && state !== 'IRREVERSIBLE' && state !== 'FAILED') continue;
      record.outcome = isAlive ? state : 'its node died';
      this.owed.delete(record);
    }
  }

  /** Each balance is what the irreversible transfers make it, so none is lost, half done or done twice. */
  async expectBalancedOn(node: string): Promise<void> {
    const expected = Object.fromEntries(ACCOUNTS.map((name) => [name, STARTING_UNITS]));
    for (const record of this.sent) {
      const { id, from, to, units, outcome } = record;
      record.isFinal = (await this.stateOn(node, id)) === 'IRREVERSIBLE';
      if (outcome === 'IRREVERSIBLE') expect(record.isFinal, `${id} is still irreversible on ${node}`).toBe(true);
      if (!record.isFinal || !from) continue;
      expected[from] -= units;
      expected[to] += units;
    }
    const token = { code: 'eosio.token', symbol: 'SYS' };
    const { SYS: stats } = await this.victims.ask(node, 'get_currency_stats', token);
    expected.eosio = unitsOf(stats.supply) - ACCOUNTS.length * STARTING_UNITS;
    for (const [account, units] of Object.entries(expected)) {
      const [balance] = await this.victims.ask(node, 'get_currency_balance', { ...token, account });
      expect(unitsOf(balance), `${account} on ${node}`).toBe(units);
    }
  }
}
