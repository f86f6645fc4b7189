// Token transfers over HTTP, with the load on the same cores as the nodes.
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import {
  call,
  freePorts,
  inScratchFolder,
  memoryMb,
  oribi,
  ROOMY_GENESIS,
  waitFor,
  whileRunning,
  withCluster,
} from './processes.mjs';
import { measureR, median, repeat } from './yardsticks.mjs';

const TRANSFERS = 50_000;
export const ONE_PRODUCER = { producers: 1, relays: 0, genesis: ROOMY_GENESIS };

export async function load(url, accounts = 100, count = TRANSFERS) {
  const R = measureR();
  const figures = JSON.parse(
    await oribi('bench', '--url', url, '--json', '--count', `${count}`, '--accounts', `${accounts}`),
  );
  return { ...figures, ratio: figures.transfers_per_s / R };
}

const medianOf = (results, field) => median(results.map((result) => result[field]));

function rateRow(work, results, target) {
  const missed = results.reduce((sum, { missed_slots }) => sum + missed_slots, 0);
  const figure = `${medianOf(results, 'transfers_per_s')} a second, p99 ${medianOf(results, 'p99_ms')} ms, ${missed} slots missed`;
  return { work, figure, ratio: `${medianOf(results, 'ratio').toFixed(2)} R`, target };
}

async function rateOf(transfers, work) {
  const R = measureR();
  const startMs = performance.now();
  await work();
  const rate = transfers / ((performance.now() - startMs) / 1000);
  return { rate: Math.round(rate), ratio: rate / R };
}

function replayRow(work, results) {
  const ratio = `${medianOf(results, 'ratio').toFixed(2)} R`;
  return {
    work: `${work} those blocks, every check on`,
    figure: `${medianOf(results, 'rate')} a second`,
    ratio,
    target: '0.7 R',
  };
}

/** A new node, from its launch until it has fetched the chain up to block `number`. */
export async function sync(peerUrl, number) {
  const port = await freePorts(1);
  const hasArrived = async () => (await call(`http://127.0.0.1:${port}`, 'get_info')).head_block_num >= number;
  const args = ['node', '--port', `${port}`, '--peer', peerUrl, '--genesis', ROOMY_GENESIS];
  await inScratchFolder((folder) => whileRunning([...args, '--data-dir', folder], () => waitFor(hasArrived, 100)));
}

export function transfers(runs) {
  return inScratchFolder(async (scratch) => {
    const folder = join(scratch, 'data');
    const count = runs * TRANSFERS;
    const { results, peakMb, synced } = await withCluster({ ...ONE_PRODUCER, folder }, async ([{ url, pid }]) => {
      const results = await repeat(runs, () => load(url));
      const peakMb = memoryMb(pid, 'VmHWM');
      const { head_block_num } = await call(url, 'get_info');
      return { results, peakMb, synced: await repeat(runs, () => rateOf(count, () => sync(url, head_block_num))) };
    });
    await oribi('blocks', 'export', '--data-dir', folder, join(scratch, 'blocks'));
    const verified = await repeat(runs, () => rateOf(count, () => oribi('blocks', 'verify', join(scratch, 'blocks'))));
    return [
      rateRow('transfers over HTTP, one producer', results, '0.36 R, p99 under 40 ms, none missed'),
      { work: `peak memory after ${count} transfers`, figure: `${peakMb.toFixed(0)} MB`, target: '300 MB' },
      replayRow('verifying', verified),
      replayRow('syncing', synced),
    ];
  });
}

export async function relay(runs) {
  const results = await withCluster({ ...ONE_PRODUCER, relays: 1 }, ([{ url }]) => repeat(runs, () => load(url)));
  return [rateRow('transfers through a relay', results, '0.15 R')];
}

export async function accounts(runs) {
  const among = (count) => withCluster(ONE_PRODUCER, ([{ url }]) => load(url, count));
  const pairs = await repeat(runs, async () => ({
    few: (await among(10_000)).transfers_per_s,
    many: (await among(100_000)).transfers_per_s,
  }));
  const [few, many] = [medianOf(pairs, 'few'), medianOf(pairs, 'many')];
  return [
    {
      work: 'transfers among 100,000 accounts, against 10,000',
      figure: `${many} against ${few} a second`,
      ratio: (many / few).toFixed(2),
      target: '0.8',
    },
  ];
}
