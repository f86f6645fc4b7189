import type { ChainCondition, NodeStatus } from '@oribi/api';
import { groupProblems } from '@oribi/api/problems';
import type { MemberStatus } from '@oribi/cluster/control';
import { OribiError } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { note, print, printJson, type Style, styled } from '../frame/terminal.ts';
import { type ControlFlags, supervisorOf } from './control.ts';
import { oneLine } from './words.ts';

type Row = Pick<MemberStatus, 'name' | 'url' | 'process' | 'status'>;

interface StatusFlags {
  readonly json?: boolean;
  readonly check?: boolean;
}

const HEADINGS = ['node', 'state', 'head', 'irreversible', 'pool', 'peers', 'url'];
const STATE_COLUMN = 1;
const STATE_STYLES: Partial<Record<ChainCondition, Style>> = { live: 'green', starting: 'yellow', syncing: 'yellow' };
const KEY_RECOVERY_WORDS: Record<NonNullable<NodeStatus['key_recovery']>, string> = {
  native: 'native libsecp256k1',
  webassembly: 'libsecp256k1 in WebAssembly',
  javascript: 'JavaScript, which is far slower: install Oribi again, with its dependencies',
};

function cellsOf({ name, url, process, status }: Row): string[] {
  if (!status) return [name, process === 'running' ? 'no answer' : process, '-', '-', '-', '-', url];
  const peers = status.peers.filter(({ state }) => state === 'connected').length;
  return [name, status.condition, status.head.number, status.irreversible.number, status.pool_size, peers, url].map(
    String,
  );
}

function printTable(rows: readonly Row[]): void {
  const lines = [HEADINGS, ...rows.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...lines.map((cells) => cells[column]!.length)) + 2);
  const padded = (cell: string, column: number): string =>
    column < HEADINGS.length - 1 ? cell.padEnd(widths[column]!) : cell;
  print(styled('dim', HEADINGS.map(padded).join('')));
  for (const cells of lines.slice(1)) {
    const style = STATE_STYLES[cells[STATE_COLUMN] as ChainCondition] ?? 'red';
    print(...cells.map(padded).map((cell, column) => (column === STATE_COLUMN ? styled(style, cell) : cell)));
  }
}

function printProblems(statuses: readonly NodeStatus[]): void {
  const nodes = statuses.map(({ name, problems }) => ({ name, problems: problems.map(({ message }) => message) }));
  for (const { message, seenBy } of groupProblems(nodes))
    print(styled('yellow', oneLine(message)), styled('dim', seenBy ? `  (seen by ${seenBy})` : ''));
}

/** Each way once, with its nodes unless all use it. */
function printKeyRecovery(statuses: readonly NodeStatus[]): void {
  for (const [backend, words] of Object.entries(KEY_RECOVERY_WORDS)) {
    const names = statuses.filter((status) => status.key_recovery === backend).map(({ name }) => name);
    if (names.length === 0) continue;
    const line = `keys are recovered by ${words}${names.length < statuses.length ? ` (on ${names.join(', ')})` : ''}`;
    print(styled(backend === 'javascript' ? 'yellow' : 'dim', line));
  }
}

function printFinalizers({ finalizer_policies: policies = [] }: NodeStatus): void {
  for (const [place, { generation, threshold, total_weight, voting_weight, finalizers }] of policies.entries()) {
    const weights = `weight ${voting_weight} of ${total_weight} votes, and finality needs ${threshold}`;
    print(`${place === 0 ? '' : 'pending '}finalizer policy ${generation}: ${weights}`);
    const names = finalizers.map(({ name }) => oneLine(name));
    const width = Math.max(...names.map(({ length }) => length)) + 2;
    for (const [index, { is_silent, last_vote: vote }] of finalizers.entries()) {
      const last = vote ? `${vote.is_strong ? 'strong' : 'weak'} vote for block ${vote.number}` : 'no vote yet';
      const state = is_silent ? styled('yellow', 'silent  ') : styled('green', 'voting  ');
      print(`  ${names[index]!.padEnd(width)}`, state, styled('dim', last));
    }
  }
}

function printStatus(rows: readonly Row[], faults: readonly string[]): void {
  const statuses = rows.flatMap(({ status }) => status ?? []);
  printTable(rows);
  print();
  if (statuses[0]) {
    const { version, producers, current, needed_for_finality: needed } = statuses[0].schedule;
    print(`schedule ${version}: ${producers.join(', ')}`);
    const quorum = statuses[0].finalizer_policies ? '' : `; finality needs ${needed} of ${producers.length}`;
    print(`it is ${current}'s turn${quorum}`);
    printFinalizers(statuses[0]);
  } else print(styled('yellow', 'no node is running: "oribi start" starts them'));
  printKeyRecovery(statuses);
  for (const { name, earliest_block: earliest = 1 } of statuses)
    if (earliest > 1) print(styled('dim', oneLine(`${name} keeps blocks from ${earliest} on`)));
  for (const fault of faults) print(styled('cyan', fault));
  printProblems(statuses);
}

/** A node that is down says nothing about the chain, so only those that answer count. */
function checkIsLive(statuses: readonly NodeStatus[]): void {
  const doubters = statuses.filter(({ condition }) => condition !== 'live');
  if (statuses.length > 0 && doubters.length === 0) return;
  const reasons = doubters.map(({ name, condition }) => `${name} says ${condition}`);
  note(oneLine(`the chain is not live: ${reasons.join(', ') || 'no node answers'}`));
  process.exitCode = 1;
}

async function showClusterStatus({ json, check, ...flags }: ControlFlags & StatusFlags): Promise<void> {
  const cluster = await (await supervisorOf(flags))('status');
  const skewed = cluster.nodes.filter((node) => node.clock_skew_ms !== 0);
  const skews = skewed.map((node) => `${node.name}'s clock is off by ${node.clock_skew_ms} ms`);
  if (json) printJson(cluster);
  else printStatus(cluster.nodes, [...cluster.faults, ...skews]);
  if (check) checkIsLive(cluster.nodes.flatMap(({ status }) => status ?? []));
}

async function showNodeStatus(options: NodeOptions & StatusFlags): Promise<void> {
  const status = await new NodeClient(options).call<NodeStatus>('oribi/status');
  if (options.json) printJson(status);
  else printStatus([{ name: status.name, url: options.url, process: 'running', status }], []);
  if (options.check) checkIsLive([status]);
}

export function showStatus(options: ControlFlags & NodeOptions): Promise<void> {
  if (options.typed.includes('url')) return showNodeStatus(options);
  return showClusterStatus(options).catch((error: unknown) => {
    // Other commands follow that variable, so whoever has set it expects this one to.
    if (!process.env.ORIBI_URL || !(error instanceof OribiError) || error.code !== 'not_running') throw error;
    const advice = `To ask the node at ORIBI_URL, use "oribi -u ${options.url} status"`;
    throw new OribiError(error.code, `${error.message}. ${advice}`);
  });
}
