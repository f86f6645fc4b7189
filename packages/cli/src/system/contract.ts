import {
  activeOf,
  type Asset,
  formatAsset,
  type Name,
  OribiError,
  parseAsset,
  parseName,
  SYSTEM_ACCOUNT,
  withPrecision,
} from '@oribi/protocol';
import { type ContractAbi, contractAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { type BareAction, sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { inTokenPrecision } from '../transactions/transfer.ts';

const TOKEN_CONTRACT = 'eosio.token';
/** REX is counted inside the system contract, so no token contract knows its decimals. */
const REX_PRECISION = 4;

/** The contract on `eosio`, as one command talks to it. */
export class SystemContract {
  private constructor(
    readonly node: NodeClient,
    private readonly options: SendOptions,
    private readonly abi: ContractAbi,
  ) {}

  static async open(options: SendOptions): Promise<SystemContract> {
    const node = new NodeClient(options);
    return new SystemContract(node, options, await contractAbi(node, SYSTEM_ACCOUNT));
  }

  /** The chain has the action, or else this throws with what to do about it. */
  require(action: Name): void {
    if (this.abi.has(action)) return;
    const cause = this.abi.has('buyram')
      ? `this chain's system contract has no action ${action}`
      : `this chain has no system contract, and so no action ${action}: "oribi up --system DIR" boots one`;
    throw new OribiError('not_found', cause);
  }

  /** "1 SYS" as "1.0000 SYS". */
  async amount(text: unknown): Promise<Asset> {
    const given = parseAsset(text);
    if (given.symbol.code === 'REX') return withPrecision(given, REX_PRECISION);
    return inTokenPrecision(this.node, TOKEN_CONTRACT, given);
  }

  /** The fields go in order, since the releases of the contract do not all name them alike. */
  async action(name: Name, ...fields: readonly unknown[]): Promise<BareAction> {
    this.require(name);
    const types = this.abi.fieldTypesOf(name);
    const values: unknown[] = [];
    for (const [index, field] of fields.entries())
      values.push(types[index] === 'asset' ? formatAsset(await this.amount(field)) : field);
    return { account: SYSTEM_ACCOUNT, name, data: this.abi.pack(name, values) };
  }

  send(actor: unknown, ...actions: BareAction[]): Promise<void> {
    return sendAs(this.node, this.options, activeOf(parseName(actor)), ...actions);
  }
}
