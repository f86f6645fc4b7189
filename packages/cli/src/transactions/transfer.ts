import {
  activeOf,
  type Asset,
  formatAsset,
  formatSymbol,
  type Name,
  OribiError,
  parseAsset,
  parseName,
  withPrecision,
} from '@oribi/protocol';
import { contractAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { type BareAction, sendAs } from '../send/authorize.ts';
import { nonce } from '../send/header.ts';
import type { SendOptions } from '../send/options.ts';

interface TransferOptions extends SendOptions {
  readonly contract: string;
  readonly payRamToOpen?: boolean;
}

/** "1 SYS" as "1.0000 SYS": with as many decimals as the token has. */
export async function inTokenPrecision(node: NodeClient, contract: Name, given: Asset): Promise<Asset> {
  const { code } = given.symbol;
  const params = { json: false, code: contract, symbol: code };
  const stats = (await node.call<Record<string, { max_supply: string }>>('get_currency_stats', params))[code];
  if (!stats) throw new OribiError('not_found', `${contract} has no token ${code}`);
  return withPrecision(given, parseAsset(stats.max_supply).symbol.precision);
}

export async function transfer(
  options: TransferOptions,
  sender: string,
  recipient: string,
  amount: string,
  givenMemo = '',
): Promise<void> {
  const node = new NodeClient(options);
  const [contract, from, to] = [parseName(options.contract), parseName(sender), parseName(recipient)];
  if (/^[\d.]+ [A-Z]{1,7}$/.test(`${amount} ${givenMemo}`)) {
    throw new OribiError(
      'invalid_argument',
      `an amount and its symbol go in one pair of quotes: "${amount} ${givenMemo}"`,
    );
  }
  const quantity = await inTokenPrecision(node, contract, parseAsset(amount));
  const abi = await contractAbi(node, contract);
  const action = (name: Name, fields: object): BareAction => ({
    account: contract,
    name,
    data: abi.pack(name, fields),
  });

  // As in cleos, an empty memo carries the nonce.
  const hasNonceMemo = options.forceUnique && givenMemo === '';
  const memo = hasNonceMemo ? String(nonce()) : givenMemo;
  const actions = [action('transfer', { from, to, quantity: formatAsset(quantity), memo })];
  if (options.payRamToOpen) {
    actions.unshift(action('open', { owner: to, symbol: formatSymbol(quantity.symbol), ram_payer: from }));
  }
  await sendAs(node, hasNonceMemo ? { ...options, forceUnique: false } : options, activeOf(from), ...actions);
}
