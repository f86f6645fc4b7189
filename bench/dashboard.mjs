// What an open page costs a node under full load. The browser shares the cores, so the node's own CPU time is given too.
import { launchChromium } from '../packages/dashboard/test/support/chromium.mjs';
import { cpuSeconds, oribi, ROOMY_GENESIS, withCluster } from './processes.mjs';
import { median } from './yardsticks.mjs';

// Many short pairs, because a shared machine's speed drifts by more than the page costs.
const TRANSFERS = 15_000;
const PAIRS_A_RUN = 4;

async function load({ url, pid }) {
  const before = cpuSeconds(pid);
  const figures = JSON.parse(await oribi('bench', '--url', url, '--json', '--count', `${TRANSFERS}`));
  return { rate: figures.transfers_per_s, cpuUs: (1e6 * (cpuSeconds(pid) - before)) / TRANSFERS };
}

/** The list of transactions is the view that changes most. */
async function loadWatched(browser, node) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${node.url}/#/transactions`);
  await page.getByRole('region', { name: 'Latest' }).waitFor();
  const seen = await page.evaluateHandle(() => {
    const { document, MutationObserver, PerformanceObserver } = globalThis;
    const seen = { hasSampled: false, longestTaskMs: 0 };
    new PerformanceObserver((tasks) => {
      seen.longestTaskMs = Math.max(seen.longestTaskMs, ...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: 'longtask' });
    const heading = document.querySelector('.heading');
    new MutationObserver(() => (seen.hasSampled ||= heading.textContent.includes('sample'))).observe(heading, {
      subtree: true,
      characterData: true,
    });
    return seen;
  });
  const figures = await load(node);
  const { hasSampled, longestTaskMs } = await seen.jsonValue();
  if (!hasSampled) throw new Error('the page did not show the load');
  const tools = await page.context().newCDPSession(page);
  await tools.send('HeapProfiler.collectGarbage');
  const { usedSize } = await tools.send('Runtime.getHeapUsage');
  await page.close();
  return { ...figures, longestTaskMs, heapMb: usedSize / 2 ** 20 };
}

async function measurePairs(browser, node, runs) {
  // The first load warms the node up, and the pairs take turns in their order, since the chain grows.
  await load(node);
  const pairs = [];
  while (pairs.length < PAIRS_A_RUN * runs) {
    const first = pairs.length % 2 === 0 && (await load(node));
    const watched = await loadWatched(browser, node);
    pairs.push({ watched, alone: first || (await load(node)) });
  }
  return pairs;
}

export async function dashboard(runs) {
  const browser = await launchChromium();
  const pairs = await withCluster({ producers: 1, relays: 0, genesis: ROOMY_GENESIS }, ([node]) =>
    measurePairs(browser, node, runs),
  ).finally(() => browser.close());

  const medianOf = (side, field) => median(pairs.map((pair) => pair[side][field]));
  const compared = (field, unit) => ({
    figure: `${medianOf('watched', field).toFixed(0)} against ${medianOf('alone', field).toFixed(0)} ${unit}`,
    ratio: median(pairs.map(({ watched, alone }) => watched[field] / alone[field])).toFixed(2),
  });
  const worst = (field) => Math.max(...pairs.map(({ watched }) => watched[field]));
  const longestTaskMs = worst('longestTaskMs');
  return [
    { work: 'transfers with the dashboard open, against without', ...compared('rate', 'a second'), target: '0.9' },
    { work: "the node's CPU time for each of them", ...compared('cpuUs', 'µs'), target: 'under 1.1' },
    {
      work: `the page's heap after ${TRANSFERS} transfers`,
      figure: `${worst('heapMb').toFixed(1)} MB`,
      target: '20 MB',
    },
    // A browser reports only the tasks that take 50 ms or more.
    { work: 'its longest task', figure: longestTaskMs ? `${longestTaskMs} ms` : 'under 50 ms', target: '200 ms' },
  ];
}
