import { setTimeout as sleep } from 'node:timers/promises';
import { OribiError, parseTimeMs, SLOT_MS } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { note, print, printJson } from '../frame/terminal.ts';
import { httpRequest, sendAll } from './load.ts';
import { Ring } from './ring.ts';

const HEAD_POLL_MS = 50;
const MAX_HEAD_WAIT_MS = 15_000;

interface BenchOptions extends NodeOptions {
  readonly count: number;
  readonly accounts: number;
  readonly connections: number;
  readonly json?: boolean;
}

interface Head {
  readonly head_block_num: number;
  readonly head_block_time: string;
}

/** The first head that comes after the call, so that a node that is behind shows the slots that it missed. */
async function nextHead(node: NodeClient): Promise<Head> {
  const { head_block_num } = await node.call<Head>('get_info');
  for (let waitedMs = 0; waitedMs < MAX_HEAD_WAIT_MS; waitedMs += HEAD_POLL_MS) {
    const head = await node.call<Head>('get_info');
    if (head.head_block_num > head_block_num) return head;
    await sleep(HEAD_POLL_MS);
  }
  throw new OribiError('timeout', `the chain made no block in ${MAX_HEAD_WAIT_MS / 1000} s`);
}

export async function bench(options: BenchOptions): Promise<void> {
  const { count, accounts, connections } = options;
  const node = new NodeClient(options);
  const url = node.base;
  if (url.protocol !== 'http:')
    throw new OribiError('invalid_argument', 'bench sends plain HTTP, to a test node of your own');

  note(`creating ${accounts} accounts and a token, with the development key`);
  const ring = new Ring(node, accounts);
  await ring.create();
  note(`signing ${count} transfers`);
  const requests = Array.from({ length: count }, (_, serial) => httpRequest(url, ring.body(serial)));

  note(`sending them over ${connections} connections`);
  const before = await nextHead(node);
  const startMs = performance.now();
  const { latenciesMs, refused, firstRefusal } = await sendAll(url, requests, connections);
  const seconds = (performance.now() - startMs) / 1000;
  const after = await nextHead(node);

  latenciesMs.sort((left, right) => left - right);
  const percentile = (share: number): number =>
    Number((latenciesMs[Math.floor(latenciesMs.length * share)] ?? 0).toFixed(1));
  const slots = (parseTimeMs(after.head_block_time) - parseTimeMs(before.head_block_time)) / SLOT_MS;
  const figures = {
    transfers_per_s: Math.round(latenciesMs.length / seconds),
    p50_ms: percentile(0.5),
    p99_ms: percentile(0.99),
    refused,
    missed_slots: slots - (after.head_block_num - before.head_block_num),
  };
  if (options.json) printJson(figures);
  else
    print(
      `${figures.transfers_per_s} transfers a second; p50 ${figures.p50_ms} ms, p99 ${figures.p99_ms} ms; ${figures.missed_slots} of ${slots} slots missed`,
    );
  if (refused > 0)
    throw new OribiError('refused', `the node refused ${refused} transfers, the first with ${firstRefusal}`);
  if (!(await ring.isBalancedAfter(count)))
    throw new OribiError(
      'expectation_failed',
      'the node accepted every transfer, but a balance does not show them all',
    );
}
