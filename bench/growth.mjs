// What must stay flat, or nearly, as a chain grows.
import { performance } from 'node:perf_hooks';
import { loadInternals } from './internals.mjs';
import { call, freePorts, inScratchFolder, waitFor, whileRunning } from './processes.mjs';
import { median, repeat } from './yardsticks.mjs';

const BLOCKS_AN_HOUR = 7200;

async function restartSeconds(folder) {
  const port = await freePorts(1);
  const startMs = performance.now();
  return whileRunning(['node', '--data-dir', folder, '--port', `${port}`, '--log-level', 'error'], async () => {
    await waitFor(() => call(`http://127.0.0.1:${port}`, 'get_info'));
    return (performance.now() - startMs) / 1000;
  });
}

export async function restart(runs) {
  const { makeHistory } = await loadInternals();
  const after = (transfers) =>
    inScratchFolder(async (folder) => {
      await makeHistory(folder, { blocks: transfers / 1000, transfersPerBlock: 1000 });
      return median(await repeat(runs, () => restartSeconds(folder)));
    });
  const [few, many] = [await after(100_000), await after(1_000_000)];
  return [
    {
      work: 'restart after 1,000,000 transfers, against 100,000',
      figure: `${many.toFixed(2)} s against ${few.toFixed(2)} s`,
      ratio: (many / few).toFixed(2),
      target: 'about 1',
    },
  ];
}

export async function hour() {
  const { makeHistory } = await loadInternals();
  const samplesMb = [];
  const afterBlock = (count) => {
    if (count % (BLOCKS_AN_HOUR / 6) !== 0) return;
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    samplesMb.push((heapUsed + external) / 2 ** 20);
  };
  await inScratchFolder((folder) =>
    makeHistory(folder, { blocks: BLOCKS_AN_HOUR, transfersPerBlock: 100, afterBlock }),
  );
  return [
    {
      work: 'live memory every 10 virtual minutes, at 200 transfers a second',
      figure: `${samplesMb.map((mb) => mb.toFixed(1)).join(', ')} MB`,
      ratio: (samplesMb.at(-1) / samplesMb[0]).toFixed(2),
      target: 'about 1',
    },
  ];
}

export async function tables() {
  const { tableCosts } = await loadInternals();
  tableCosts(100_000); // so that both sizes run compiled code
  const [small, large] = [tableCosts(100_000), tableCosts(1_000_000)];
  return Object.keys(small).map((operation) => ({
    work: `${operation} in 1,000,000 rows, against 100,000`,
    figure: `${large[operation].toFixed(1)} µs against ${small[operation].toFixed(1)} µs`,
    ratio: (large[operation] / small[operation]).toFixed(2),
    target: 'far below 10',
  }));
}
