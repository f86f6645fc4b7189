import { formatSymbol, parseName, parseSymbol } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, styled } from '../frame/terminal.ts';
import type { AccountAnswer, Amount, Bandwidth } from './account-answer.ts';
import { permissionTree } from './permission-tree.ts';

/** Each unit with its size in the smallest. */
type Units = Readonly<Record<string, number>>;
const BYTES: Units = { bytes: 1, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 };
const MICROSECONDS: Units = { us: 1, ms: 1e3, sec: 1e6, min: 6e7, hr: 3.6e9 };
const INDENT = '     ';

function measured(amount: Amount, units: Units): string {
  const value = Number(amount);
  if (value < 0) return 'unlimited';
  const [unit, size] = Object.entries(units).findLast(([, size]) => size <= Math.max(value, 1)) ?? ['', 1];
  return `${Number((value / size).toPrecision(4))} ${unit}`;
}

function bandwidth({ used, current_used = used, available, max }: Bandwidth, units: Units): string {
  if (Number(max) < 0) return 'unlimited';
  const show = (amount: Amount): string => measured(amount, units);
  return `used: ${show(current_used)}  available: ${show(available)}  limit: ${show(max)}`;
}

function printFact(label: string, text: string | false | null | undefined): void {
  if (text) print(styled('bold', `${label}:`), ` ${text}`);
}

function printAccount(account: AccountAnswer): void {
  const { self_delegated_bandwidth: stake, refund_request: refund, voter_info: voter } = account;
  printFact('created', account.created);
  printFact('privileged', account.privileged && 'true');
  print(styled('bold', 'permissions:'));
  for (const line of permissionTree(account)) print(INDENT, ...line);
  print();
  printFact('memory', `quota: ${measured(account.ram_quota, BYTES)}  used: ${measured(account.ram_usage, BYTES)}`);
  printFact('net bandwidth', bandwidth(account.net_limit, BYTES));
  printFact('cpu bandwidth', bandwidth(account.cpu_limit, MICROSECONDS));
  printFact('liquid', account.core_liquid_balance);
  printFact('staked', stake && `${stake.net_weight} for net, ${stake.cpu_weight} for cpu`);
  printFact('unstaking', refund && `${refund.net_amount} from net, ${refund.cpu_amount} from cpu`);
  printFact('proxy', voter?.proxy);
  printFact('producers', voter?.producers.join(', '));
}

export async function getAccount(
  options: NodeOptions & { readonly json?: boolean },
  name: string,
  coreSymbol?: string,
): Promise<void> {
  const account = await new NodeClient(options).call<AccountAnswer>('get_account', {
    account_name: parseName(name),
    expected_core_symbol: coreSymbol ? formatSymbol(parseSymbol(coreSymbol)) : undefined,
  });
  if (options.json) printJson(account);
  else printAccount(account);
}
