// Under a system contract an account starts with no RAM, so the transaction that makes it must buy some.
import {
  type Action,
  type Asset,
  type AssetSymbol,
  codecs,
  concatBytes,
  decodeNative,
  encode,
  formatAsset,
  MIB,
  type Name,
  parseAsset,
  SYSTEM_ACCOUNT,
  Writer,
} from '@oribi/protocol';
import { coreTokens } from './core-token.ts';

/** Enough to deploy a contract of 400 KiB, since code is billed ten times its size, and for thousands of transfers. */
const AMPLE = { ramBytes: 4 * MIB, stakedTokens: 10_000 };
const MODEST_RAM_BYTES = 8 * 1024;

export const isNewAccount = ({ account, name }: Pick<Action, 'account' | 'name'>): boolean =>
  account === SYSTEM_ACCOUNT && name === 'newaccount';

interface Options {
  /** It is told what is bought. */
  readonly say?: (sentence: string) => void;
  /** For NET, and as much again for CPU, in place of the usual. */
  readonly stake?: Asset;
  readonly ramBytes?: number;
}

function resourcesAfter(creation: Action, symbol: AssetSymbol, { say, stake, ramBytes }: Options): Action[] {
  const { creator, name } = decodeNative('newaccount', creation.data);
  // Whoever signs for eosio owns the chain. Any other creator may be spending real money, so it only lends its stake.
  const isGift = creator === SYSTEM_ACCOUNT;
  const bytes = ramBytes ?? (isGift ? AMPLE.ramBytes : MODEST_RAM_BYTES);
  const usual: Asset = isGift
    ? parseAsset(coreTokens(AMPLE.stakedTokens, symbol))
    : { amount: 10n ** BigInt(symbol.precision), symbol };
  const each = stake ?? usual;
  say?.(
    `this chain has a system contract, so ${creator} buys ${name} ${bytes / 1024} KiB of RAM, ` +
      `and stakes ${formatAsset(each)} each for its NET and CPU`,
  );
  const parties = new Writer().name(creator).name(name).finish();
  const action = (called: Name, ...fields: Uint8Array[]): Action => ({
    ...creation,
    name: called,
    data: concatBytes(parties, ...fields),
  });
  const packedStake = encode(codecs.asset, each);
  return [
    action('buyrambytes', new Writer().uint32(bytes).finish()),
    action('delegatebw', packedStake, packedStake, Uint8Array.of(Number(isGift))),
  ];
}

/**
 * The same actions, with RAM and stake from its creator after each `newaccount`. `symbol` is the system contract's core
 * token, so a chain with no such contract has none, and nothing is added.
 */
export function withStartingResources(
  actions: readonly Action[],
  symbol: AssetSymbol | undefined,
  options: Options = {},
): Action[] {
  return actions.flatMap((action) =>
    symbol && isNewAccount(action) ? [action, ...resourcesAfter(action, symbol, options)] : [action],
  );
}
