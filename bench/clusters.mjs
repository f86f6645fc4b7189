// How soon a cluster works, and what it costs when nothing happens.
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { loadInternals } from './internals.mjs';
import {
  call,
  cpuSeconds,
  freePorts,
  inScratchFolder,
  memoryMb,
  oribi,
  upArgs,
  waitFor,
  whileRunning,
  withCluster,
} from './processes.mjs';
import { median, repeat } from './yardsticks.mjs';

export const DEFAULT_CLUSTER = { producers: 4, relays: 1 };
const IDLE_SECONDS = 30;
/** Every one of 21 producers has a turn in this time. */
const ROUND_SECONDS = 126;

/** A client polls `get_info` from the moment of launch, and then sends a transfer. */
export async function launchSeconds(size, program) {
  const { signedTransferJson } = await loadInternals();
  const port = await freePorts(size.producers + size.relays + 1);
  const url = `http://127.0.0.1:${port}`;
  return inScratchFolder((folder) => {
    const startMs = performance.now();
    return whileRunning(
      upArgs({ ...size, port, folder }),
      async () => {
        await waitFor(async () => call(url, 'send_transaction', signedTransferJson(await call(url, 'get_info'))), 10);
        return (performance.now() - startMs) / 1000;
      },
      { program },
    );
  });
}

export async function launch(runs) {
  const row = async (work, size, target) => {
    const seconds = median(await repeat(runs, () => launchSeconds(size)));
    return {
      work: `launch to the first accepted transaction, ${work}`,
      figure: `${seconds.toFixed(2)} s`,
      target,
    };
  };
  return [
    await row('one producer', { producers: 1, relays: 0 }, '1 s'),
    await row('the default cluster', DEFAULT_CLUSTER, '2.5 s'),
  ];
}

export function command() {
  return withCluster({ producers: 1, relays: 0 }, async ([{ url }]) => {
    const read = async () => {
      const startMs = performance.now();
      await oribi('-u', url, 'get', 'account', 'eosio');
      return (performance.now() - startMs) / 1000;
    };
    const seconds = median(await repeat(11, read));
    return [
      {
        work: '`oribi get account`',
        figure: `${seconds.toFixed(2)} s`,
        target: '0.3 s',
      },
    ];
  });
}

export function idle() {
  return withCluster(DEFAULT_CLUSTER, async (nodes, supervisorPid) => {
    const pids = nodes.map(({ pid }) => pid);
    const totalCpu = () => [supervisorPid, ...pids].reduce((sum, pid) => sum + cpuSeconds(pid), 0);
    await sleep(10_000);
    const before = totalCpu();
    await sleep(IDLE_SECONDS * 1000);
    return [
      {
        work: 'the idle default cluster',
        figure: `${((totalCpu() - before) / IDLE_SECONDS).toFixed(3)} of a core`,
        target: '0.1',
      },
      {
        work: 'its largest node',
        figure: `${Math.max(...pids.map((pid) => memoryMb(pid, 'VmRSS'))).toFixed(0)} MB`,
        target: '150 MB',
      },
    ];
  });
}

export function missedSlots(size, seconds = ROUND_SECONDS) {
  return withCluster(size, async ([{ url }]) => {
    const first = await call(url, 'get_info');
    await sleep(seconds * 1000);
    const last = await call(url, 'get_info');
    const slots = (Date.parse(`${last.head_block_time}Z`) - Date.parse(`${first.head_block_time}Z`)) / 500;
    const missed = slots - (last.head_block_num - first.head_block_num);
    return {
      figure: `${missed} of ${slots} slots missed`,
      lag: last.head_block_num - last.last_irreversible_block_num,
    };
  });
}

export async function producers() {
  const { figure } = await missedSlots({ producers: 21, relays: 1 });
  return [{ work: '21 producers in real processes', figure, target: 'under 1%' }];
}
