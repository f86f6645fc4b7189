// What Savanna costs, against DPoS.
import { DEFAULT_CLUSTER, launchSeconds, missedSlots } from './clusters.mjs';
import { withCluster } from './processes.mjs';
import { load, ONE_PRODUCER } from './transfers.mjs';
import { median, repeat } from './yardsticks.mjs';

const SAVANNA = { consensus: 'savanna' };

async function launchRow(runs) {
  const seconds = median(await repeat(runs, () => launchSeconds({ ...DEFAULT_CLUSTER, ...SAVANNA })));
  const work = 'Savanna: launch to the first accepted transaction, the default cluster';
  return { work, figure: `${seconds.toFixed(2)} s`, target: '3 s' };
}

/** By turns, so that a change in the machine's load falls on both. */
async function rateRow(runs, transfers) {
  const rateUnder = (consensus) =>
    withCluster({ ...ONE_PRODUCER, consensus }, async ([{ url }]) => (await load(url, 100, transfers)).transfers_per_s);
  const pairs = await repeat(runs, async () => ({
    dpos: await rateUnder('dpos'),
    savanna: await rateUnder('savanna'),
  }));
  return {
    work: 'Savanna: transfers over HTTP, one producer, against DPoS',
    figure: `${median(pairs.map((pair) => pair.savanna))} against ${median(pairs.map((pair) => pair.dpos))} a second`,
    ratio: median(pairs.map((pair) => pair.savanna / pair.dpos)).toFixed(2),
    target: '0.85',
  };
}

async function roundRow(producers, seconds) {
  const { figure, lag } = await missedSlots({ producers, relays: 1, ...SAVANNA }, seconds);
  const work = `Savanna: ${producers} producers in real processes`;
  return { work, figure: `${figure}, finality ${lag} blocks behind`, target: 'none missed' };
}

export async function savanna(runs, { transfers, producers = 21, seconds } = {}) {
  return [await launchRow(runs), await rateRow(runs, transfers), await roundRow(producers, seconds)];
}
