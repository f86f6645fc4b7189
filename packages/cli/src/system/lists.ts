// In cleos's columns and words, since scripts read them.
import { formatTimeMs, parseName } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { note, print, printJson } from '../frame/terminal.ts';
import { systemRow, systemRows } from './tables.ts';

type ListOptions = NodeOptions & { readonly json?: boolean };

/** cleos shows the first ten in silence. */
const MAX_LISTED_STAKES = 1000;

interface Producers {
  readonly rows: readonly { owner: string; producer_key?: string; url: string; total_votes: string }[];
  readonly total_producer_vote_weight: string;
  readonly more: string;
}

interface Bid {
  readonly newname: string;
  readonly high_bidder: string;
  readonly high_bid: string | number;
  readonly last_bid_time: string | number;
}

const column = (text: string, width: number): string => text.slice(0, width).padEnd(width);

export async function listProducers(
  options: ListOptions & { readonly limit: number; readonly lower?: string; readonly timeLimit?: number },
): Promise<void> {
  const { limit, lower = '', timeLimit } = options;
  const params = { json: true, lower_bound: lower, limit, time_limit_ms: timeLimit || undefined };
  const answer = await new NodeClient(options).call<Producers>('get_producers', params);
  if (options.json) return printJson(answer);
  const { rows, more } = answer;
  if (rows.length === 0 && !more) return print('No producers found');
  // A producer chooses its URL, and a line break in it would pass for another row.
  const line = (owner: string, key: string, url: string, votes: string): void =>
    print([column(owner, 13), column(key, 57), column(url.replace(/\s/g, ' '), 59), votes].join(' '));
  const total = Number(answer.total_producer_vote_weight) || 1;
  line('Producer', 'Producer key', 'Url', 'Scaled votes');
  for (const { owner, producer_key = '', url, total_votes } of rows)
    line(owner, producer_key, url, (Number(total_votes) / total).toFixed(4));
  if (more) print(`-L ${more} for more`);
}

export async function listStakes(options: ListOptions, account: string): Promise<void> {
  type Stake = Readonly<Record<'to' | 'net_weight' | 'cpu_weight', string>>;
  const node = new NodeClient(options);
  const answer = await systemRows<Stake>(node, parseName(account), 'delband', { limit: MAX_LISTED_STAKES });
  if (options.json) return printJson(answer);
  if (answer.rows.length === 0) return note('Delegated bandwidth not found');
  const line = (to: string, net: string, cpu: string): void => print(to.padEnd(13), net.padEnd(21), cpu.padEnd(21));
  line('Receiver', 'Net bandwidth', 'CPU bandwidth');
  for (const { to, net_weight, cpu_weight } of answer.rows) line(to, net_weight, cpu_weight);
  if (answer.more) note(`there are more: "oribi get table eosio ${account} delband -L ${answer.next_key}" goes on`);
}

export async function showBid(options: ListOptions, name: string): Promise<void> {
  const answer = await systemRow<Bid>(new NodeClient(options), 'namebids', parseName(name));
  if (options.json) return printJson(answer);
  const [bid] = answer.rows;
  if (!bid) return print('No bidname record found');
  // The contract marks a closed auction by the bid's sign, and its first releases gave the time in microseconds.
  const [amount, time] = [String(bid.high_bid), String(bid.last_bid_time)];
  const line = (label: string, value: string): void => print(label.padEnd(18), value.padStart(24));
  line('bidname:', bid.newname);
  line('highest bidder:', bid.high_bidder);
  line('highest bid:', amount.replace('-', ''));
  line('last bid time:', /^\d+$/.test(time) ? formatTimeMs(Math.floor(Number(time) / 1000)) : time);
  if (amount.startsWith('-')) print('This auction has already closed');
}
