// What must stay flat, or nearly, as a chain grows.
import { performance } from 'node:perf_hooks';
import { loadInternals } from './internals.mjs';
import { call, freePorts, inScratchFolder, memoryMb, waitFor, whileRunning } from './processes.mjs';
import { median, repeat } from './yardsticks.mjs';

const BLOCKS_AN_HOUR = 7200;

/** From launch until `probe` has its answer. */
async function restartOf(folder, probe) {
  const port = await freePorts(1);
  const startMs = performance.now();
  return whileRunning(['node', '--data-dir', folder, '--port', `${port}`, '--log-level', 'error'], async ({ pid }) => {
    await waitFor(() => probe(`http://127.0.0.1:${port}`));
    return { seconds: (performance.now() - startMs) / 1000, peakMb: memoryMb(pid, 'VmHWM') };
  });
}

const restartSeconds = async (folder) => (await restartOf(folder, (url) => call(url, 'get_info'))).seconds;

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

export async function rows(runs) {
  const { makeRows, ROWS_BY_INDEX } = await loadInternals();
  const hasRows = async (url) => (await call(url, 'get_table_rows', ROWS_BY_INDEX)).rows.length === ROWS_BY_INDEX.limit;
  const withRows = (count) =>
    inScratchFolder(async (folder) => {
      await makeRows(folder, count);
      const restarts = await repeat(runs, () => restartOf(folder, hasRows));
      return (field) => median(restarts.map((each) => each[field]));
    });
  const [few, many] = [await withRows(2_000_000), await withRows(20_000_000)];
  return [
    ['restart', 'seconds', 's', 2, 3],
    ['its peak memory', 'peakMb', 'MB', 0, 150],
  ].map(([work, field, unit, decimals, limit]) => ({
    work: `${work} with 20,000,000 rows, against 2,000,000`,
    figure: `${many(field).toFixed(decimals)} ${unit} against ${few(field).toFixed(decimals)} ${unit}`,
    ratio: (many(field) / few(field)).toFixed(2),
    target: `under 2, from ${limit} ${unit} at most`,
  }));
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
