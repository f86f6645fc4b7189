// The command that gets an account more CPU, NET or RAM: from the system contract's market, or else from the bios.
import { commandLine, type Explanation, type Fix, makeFix } from '@oribi/auth';
import {
  type Action,
  activeOf,
  type AssetSymbol,
  ChainError,
  decodeNative,
  formatAsset,
  type Name,
  type Slot,
  symbolFromBigInt,
  symbolToBigInt,
  SYSTEM_ACCOUNT,
  Writer,
} from '@oribi/protocol';
import { RAM_BYTES } from '../ram.ts';
import type { ChainResources } from '../state/resource-records.ts';
import type { State } from '../state/state.ts';
import { hasTable } from '../tables/scan.ts';
import type { ActionTrace } from '../trace.ts';
import { bandwidthOf, dailyCapacity, usedAt, weightOf } from './allowance.ts';
import { coreBalanceOf, coreSymbolOf, ramPrice, systemTable } from './core-symbol.ts';
import type { Resource } from './elastic-limits.ts';
import type { Shortage } from './shortage.ts';

/** A fix leaves room for this many transactions like the refused one, since it is billed too and shares move. */
const ROOM_FOR = 10;
/** A purchase of RAM is rounded down twice on the market, so a fix asks for a little more. */
const RAM_MARGIN = 1.02;
/** Enough for the rows that a first stake adds. Without it, a fix for CPU and one for RAM could each need the other. */
const STAKE_RAM_BYTES = 768;
const MAX_AMOUNT = 2n ** 62n - 1n;

/** A transaction as its refusal found it. */
export interface Refused {
  readonly state: State;
  readonly chain: ChainResources;
  readonly slot: Slot;
  readonly actions: readonly ActionTrace[];
  readonly taken: Readonly<Record<Resource, number>>;
}

type Extra = Readonly<Record<Resource | 'ram', bigint>>;

/** The weight to add for a share that covers the need. The account's new weight raises the total as well. */
function missingWeight({ state, chain, slot, taken }: Refused, account: Name, resource: Resource): bigint {
  const [weight, { totalWeight }] = [weightOf(state, account, resource), chain[resource]];
  if (weight < 0n || totalWeight === 0n) return 0n;
  const capacity = dailyCapacity(chain, resource);
  const wanted = usedAt(bandwidthOf(state, account)[resource], slot) + BigInt(ROOM_FOR * taken[resource]);
  const lacking = wanted * totalWeight - capacity * weight;
  if (lacking <= 0n) return 0n;
  return wanted < capacity ? lacking / (capacity - wanted) + 1n : MAX_AMOUNT + 1n;
}

function fixOf(name: Name, actor: Name, data: Writer, words: readonly string[], grants: string): Fix {
  const action: Action = { account: SYSTEM_ACCOUNT, name, authorization: [activeOf(actor)], data: data.finish() };
  return makeFix([action], grants, [commandLine(words, action)]);
}

/** A new account has no tokens, so a fix that it had to pay for would fail. On a testnet, eosio has them all. */
const firstToAfford = (
  state: State,
  payers: Name[],
  symbol: AssetSymbol,
  price: bigint | undefined,
): Name | undefined =>
  payers.find((payer) => price !== undefined && coreBalanceOf(state, payer, symbol).amount >= price);

function buyRam(state: State, account: Name, missing: bigint, symbol: AssetSymbol): Fix | null {
  // With its first payment an account takes over the RAM of its balance, from whoever sent it the tokens.
  const { row } = coreBalanceOf(state, account, symbol);
  const balanceBytes = row && row.payer !== account ? RAM_BYTES.row + row.value.length : 0;
  const bytes = Math.ceil((Number(missing) + balanceBytes) * RAM_MARGIN) + 1;
  const payer = firstToAfford(state, [account, SYSTEM_ACCOUNT], symbol, ramPrice(state, BigInt(bytes)));
  if (!payer) return null;
  const data = new Writer().name(payer).name(account).uint32(bytes);
  const words = ['system', 'buyram', payer, account, String(bytes), '--bytes'];
  return fixOf('buyrambytes', payer, data, words, `${payer} pays the market's price of ${bytes} bytes of RAM`);
}

function stake(state: State, account: Name, { net, cpu }: Extra, symbol: AssetSymbol): Fix | null {
  const quotaBytes = state.account(account).limits.ramBytes;
  const hasRoom = quotaBytes < 0n || state.usage(account).ramBytes + STAKE_RAM_BYTES <= quotaBytes;
  const payer = firstToAfford(state, hasRoom ? [account, SYSTEM_ACCOUNT] : [SYSTEM_ACCOUNT], symbol, net + cpu);
  if (!payer) return null;
  const data = new Writer().name(payer).name(account);
  for (const amount of [net, cpu]) data.uint64(amount).uint64(symbolToBigInt(symbol));
  const words = [
    'system',
    'delegatebw',
    payer,
    account,
    ...[net, cpu].map((amount) => formatAsset({ amount, symbol })),
  ];
  const total = formatAsset({ amount: net + cpu, symbol });
  return fixOf('delegatebw', payer, data.uint8(0), words, `${payer} cannot spend ${total} while it is staked`);
}

function setWithBios(state: State, account: Name, extra: Extra): Fix | null {
  const abi = state.findAbi(SYSTEM_ACCOUNT);
  if (!abi || !Buffer.from(abi).includes(Buffer.from(new Writer().name('setalimits').finish()))) return null;
  const { ramBytes, netWeight, cpuWeight } = state.account(account).limits;
  const limits = [ramBytes + extra.ram, netWeight + extra.net, cpuWeight + extra.cpu];
  const data = new Writer().name(account);
  for (const limit of limits) data.uint64(BigInt.asUintN(64, limit));
  const words = ['push', 'action', SYSTEM_ACCOUNT, 'setalimits', JSON.stringify([account, ...limits.map(String)])];
  const grants = extra.ram > 0n ? `${extra.ram} more bytes of RAM` : 'a larger share, which the others lose';
  return fixOf('setalimits', SYSTEM_ACCOUNT, data, words, `${account} gets ${grants}`);
}

function marketSymbol(state: State): AssetSymbol | undefined {
  const bits = coreSymbolOf(state);
  try {
    return bits ? symbolFromBigInt(bits) : undefined;
  } catch (error) {
    if (error instanceof ChainError) return undefined;
    throw error;
  }
}

const creates = ({ action, receiver }: ActionTrace, account: Name): boolean =>
  receiver === SYSTEM_ACCOUNT &&
  action.account === SYSTEM_ACCOUNT &&
  action.name === 'newaccount' &&
  decodeNative('newaccount', action.data).name === account;

export function explainShortage(refused: Refused, shortage: Shortage): Explanation {
  const { state, actions } = refused;
  const { account, resource, needed, available } = shortage;
  const explained = (advice: string, fix: Fix | null): Explanation => ({
    cause: `${resource}-short`,
    summary: shortage.summary + advice,
    tree: null,
    fix,
  });
  const symbol = marketSymbol(state);
  if (actions.some((delivery) => delivery.receipt && creates(delivery, account))) {
    const how = symbol ? 'buy its RAM too, as `oribi system newaccount` does' : 'give it enough RAM too';
    return explained(`. The transaction creates ${account}, so it must ${how}`, null);
  }
  const extra: Extra =
    resource === 'ram'
      ? { ram: BigInt(needed - available), net: 0n, cpu: 0n }
      : { ram: 0n, net: missingWeight(refused, account, 'net'), cpu: missingWeight(refused, account, 'cpu') };
  const total = extra.ram + extra.net + extra.cpu;
  if (total === 0n || total > MAX_AMOUNT) return explained('', null);
  if (!symbol) return explained('', setWithBios(state, account, extra));
  const isForRent = resource !== 'ram' && hasTable(state, systemTable('powup.state', ''));
  const advice = isForRent ? '. This chain also rents CPU and NET by the day, with `oribi system powerup`' : '';
  const fix = resource === 'ram' ? buyRam(state, account, extra.ram, symbol) : stake(state, account, extra, symbol);
  const isOwn = fix?.actions[0]?.authorization[0]?.actor === account;
  return explained((isOwn ? '' : `. ${account} lacks the means to pay for more itself`) + advice, fix);
}
