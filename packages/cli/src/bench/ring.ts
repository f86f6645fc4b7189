import { type ChainInfo, signTransaction, type Validity, validityFrom } from '@oribi/client/transaction';
import {
  type Action,
  activeOf,
  type Asset,
  type AssetSymbol,
  codecs,
  DEV_PRIVATE_KEY,
  formatAsset,
  type Name,
  nativeAction,
  packedTransactionToJson,
  PrivateKey,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
  Writer,
} from '@oribi/protocol';
import { withStartingResources } from '@oribi/testnet/starting-resources';
import type { NodeClient } from '../api/client.ts';
import { coreSymbolAt } from '../system/tables.ts';

const TOKEN = 'eosio.token';
const STARTING_UNITS = 1_000_000;
const ACCOUNTS_PER_TRANSACTION = 25;
const ACCOUNTS_WITH_RESOURCES_PER_TRANSACTION = 5;
/** In whole tokens, for CPU and as much for NET, whatever the number of accounts. Boot has staked 75 million for each. */
const STAKE_OF_ALL = 10_000_000n;
const RAM_BYTES_EACH = 8 * 1024;
const LIFETIME_SEC = 1800;

const shareOf = (accounts: number, symbol: AssetSymbol): { stake: Asset; ramBytes: number } => ({
  stake: { amount: (STAKE_OF_ALL * 10n ** BigInt(symbol.precision)) / BigInt(accounts), symbol },
  ramBytes: RAM_BYTES_EACH,
});

function letters(number: number, length: number): string {
  return Array.from({ length }, (_, place) => String.fromCharCode(97 + (Math.floor(number / 26 ** place) % 26))).join(
    '',
  );
}

const tokenAction = (name: Name, actor: Name, data: Writer): Action => ({
  account: TOKEN,
  name,
  authorization: [activeOf(actor)],
  data: data.finish(),
});

/** Accounts that each pay the next, with a token and names that are new for every run. */
export class Ring {
  private readonly code: string;
  private readonly names: Name[];
  private readonly keys: PrivateKey[];
  private validity!: Validity;

  constructor(
    private readonly node: NodeClient,
    size: number,
  ) {
    const tag = letters(Date.now(), 6);
    this.code = tag.toUpperCase();
    this.names = Array.from({ length: size }, (_, index) => `${tag}.${letters(index, 4)}`);
    this.keys = this.names.map((name) => PrivateKey.fromSeed(name));
  }

  private writeUnits(writer: Writer, units: number): Writer {
    codecs.asset.write(writer, { amount: BigInt(units), symbol: { precision: 0, code: this.code } });
    return writer;
  }

  private transfer(from: Name, to: Name, units: number, memo: string): Action {
    return tokenAction('transfer', from, this.writeUnits(new Writer().name(from).name(to), units).string(memo));
  }

  private sign(actions: readonly Action[], key: PrivateKey): object {
    return packedTransactionToJson(signTransaction(this.validity, { actions }, [key]));
  }

  async create(): Promise<void> {
    this.validity = validityFrom(await this.node.call<ChainInfo>('get_info'), LIFETIME_SEC);
    const devKey = PrivateKey.parse(DEV_PRIVATE_KEY);
    const send = (actions: Action[]): Promise<unknown> =>
      this.node.call('send_transaction', this.sign(actions, devKey));
    const supply = (): Writer => this.writeUnits(new Writer().name(SYSTEM_ACCOUNT), STARTING_UNITS * this.names.length);
    await send([tokenAction('create', TOKEN, supply()), tokenAction('issue', SYSTEM_ACCOUNT, supply().string(''))]);

    const market = await coreSymbolAt(this.node);
    const step = market ? ACCOUNTS_WITH_RESOURCES_PER_TRANSACTION : ACCOUNTS_PER_TRANSACTION;
    const share = market && shareOf(this.names.length, market);
    for (let first = 0; first < this.names.length; first += step) {
      const actions = this.names.slice(first, first + step).flatMap((name, offset) => {
        const authority = singleKeyAuthority(this.keys[first + offset]!.publicKey);
        const fields = { creator: SYSTEM_ACCOUNT, name, owner: authority, active: authority };
        return [
          nativeAction('newaccount', fields, activeOf(SYSTEM_ACCOUNT)),
          this.transfer(SYSTEM_ACCOUNT, name, STARTING_UNITS, ''),
        ];
      });
      await send(withStartingResources(actions, market, share));
    }
  }

  /** A large prime stride spreads neighbouring transfers over the accounts, as real traffic is spread. */
  private payerOf(serial: number): number {
    return (serial * 1_000_003) % this.names.length;
  }

  /** Even accounts pay 1 and odd ones 2, so that a lost transfer shows in a balance. */
  private unitsOf(payer: number): number {
    return 1 + (payer % 2);
  }

  /** The body of the request for one transfer. */
  body(serial: number): string {
    const payer = this.payerOf(serial);
    const payee = this.names[(payer + 1) % this.names.length]!;
    return JSON.stringify(
      this.sign([this.transfer(this.names[payer]!, payee, this.unitsOf(payer), String(serial))], this.keys[payer]!),
    );
  }

  /** Whether the second account holds what the first `count` transfers leave it. */
  async isBalancedAfter(count: number): Promise<boolean> {
    let units = STARTING_UNITS;
    for (let serial = 0; serial < count; serial++) {
      const payer = this.payerOf(serial);
      if (payer < 2) units += payer === 0 ? this.unitsOf(0) : -this.unitsOf(1);
    }
    const [balance] = await this.node.call<string[]>('get_currency_balance', {
      code: TOKEN,
      account: this.names[1],
      symbol: this.code,
    });
    return balance === formatAsset({ amount: BigInt(units), symbol: { precision: 0, code: this.code } });
  }
}
