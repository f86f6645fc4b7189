// The default cluster under a steady load, while its relay and one producer are cut off and then healed.
/* global fetch */
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { loadInternals } from './internals.mjs';
import { call, inScratchFolder, oribi, waitFor, withCluster } from './processes.mjs';

const TRANSFERS_A_SECOND = 1000;
const [SECONDS_BEFORE, SECONDS_CUT, SECONDS_AFTER] = [5, 60, 45];
const CUT_OFF = 'relay.a,producer.a';
/** Enough for answers that take 2 s. A send that finds them all busy waits, and that counts as its own wait. */
const MAX_CONNECTIONS = 2 * TRANSFERS_A_SECOND;
const PROBE_INTERVAL_MS = 250;
const UNITS_PER_SYS = 10_000;

/** Resolves with the status, or 0 if there was no answer, and with how long that took. */
function timedPost(url, route, body, agent) {
  const startMs = performance.now();
  return new Promise((resolve) => {
    const end = (status) => resolve({ status, waitMs: performance.now() - startMs });
    request(`${url}/v1/chain/${route}`, { method: 'POST', agent }, (response) =>
      response.resume().on('end', () => end(response.statusCode)),
    )
      .on('error', () => end(0))
      .end(body);
  });
}

/** It sends on time whether or not it is answered, on a new connection if all that it has are waiting. */
async function sendSteadily(url, bodies) {
  const agent = new Agent({ keepAlive: true, maxSockets: MAX_CONNECTIONS, maxFreeSockets: MAX_CONNECTIONS });
  const answers = [];
  for (const startMs = performance.now(); answers.length < bodies.length; await sleep(5)) {
    const due = Math.min(bodies.length, ((performance.now() - startMs) / 1000) * TRANSFERS_A_SECOND);
    while (answers.length < due) answers.push(timedPost(url, 'send_transaction', bodies[answers.length], agent));
  }
  return Promise.all(answers).finally(() => agent.destroy());
}

/** Reads the pending state, on a new connection each time. */
async function probe(url, isOver) {
  const answers = [];
  const body = JSON.stringify({ account_name: 'eosio.msig' });
  for (; !isOver(); await sleep(PROBE_INTERVAL_MS)) answers.push(timedPost(url, 'get_account', body, false));
  return Promise.all(answers);
}

async function longestStallMs(url, isOver) {
  let [number, movedMs, longestMs] = [0, performance.now(), 0];
  for (; !isOver(); await sleep(PROBE_INTERVAL_MS)) {
    const { last_irreversible_block_num: irreversible } = await call(url, 'get_info');
    longestMs = Math.max(longestMs, performance.now() - movedMs);
    if (irreversible > number) [number, movedMs] = [irreversible, performance.now()];
  }
  return longestMs;
}

const metricOf = (nodes, name) =>
  Promise.all(
    nodes.map(async ({ url }) =>
      Number(new RegExp(`^${name} (.*)`, 'm').exec(await (await fetch(`${url}/metrics`)).text())[1]),
    ),
  );

async function receivedUnits(url) {
  const [balance = '0'] = await call(url, 'get_currency_balance', { code: 'eosio.token', account: 'eosio.msig' });
  return Math.round(parseFloat(balance) * UNITS_PER_SYS);
}

async function run(nodes, folder) {
  const { signedTransferJson } = await loadInternals();
  const [{ url }] = nodes;
  const info = await waitFor(() => call(url, 'get_info'));
  const count = (SECONDS_BEFORE + SECONDS_CUT + SECONDS_AFTER) * TRANSFERS_A_SECOND;
  const bodies = Array.from({ length: count }, (_, memo) => JSON.stringify(signedTransferJson(info, `${memo}`, 1800)));

  let isOver = false;
  const sending = sendSteadily(url, bodies).finally(() => (isOver = true));
  const probing = probe(url, () => isOver);
  await sleep(SECONDS_BEFORE * 1000);
  await oribi('partition', CUT_OFF, '--data-dir', folder);
  await sleep(SECONDS_CUT * 1000);
  const switchesBefore = await metricOf(nodes, 'oribi_fork_switches_total');
  await oribi('heal', '--data-dir', folder);
  const stallMs = await longestStallMs(url, () => isOver);
  const [sends, probes] = [await sending, await probing];
  await waitFor(async () => (await metricOf(nodes, 'oribi_pending_transactions')).every((size) => size === 0), 1000);
  const switches = await metricOf(nodes, 'oribi_fork_switches_total');
  const received = await receivedUnits(nodes.at(-1).url);
  return { sends, probes, stallMs, received, switches: switches.map((total, at) => total - switchesBefore[at]) };
}

const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
const slowest = (answers) => seconds(answers.reduce((most, { waitMs }) => Math.max(most, waitMs), 0));

/** It runs once, since that takes over two minutes. */
export async function overload() {
  const { sends, probes, stallMs, received, switches } = await inScratchFolder((folder) =>
    withCluster({ producers: 4, relays: 1, folder: join(folder, 'data') }, (nodes) => run(nodes, join(folder, 'data'))),
  );
  const [accepted, refused] = [202, 503].map((wanted) => sends.filter(({ status }) => status === wanted).length);
  const failedProbes = probes.filter(({ status }) => status !== 200).length;
  return [
    { work: 'fork switches on each node from the heal on', figure: switches.join(', '), target: '1, 1, 0, 0, 0' },
    // Finality moves once in each turn of 6 s, and a producer that was cut off may lose its first.
    { work: 'the longest wait for finality to move after it', figure: seconds(stallMs), target: '12.5 s' },
    { work: 'the slowest answer to a send', figure: slowest(sends), target: '2 s' },
    {
      work: 'the slowest read, on a new connection',
      figure: `${slowest(probes)}, ${failedProbes} failed`,
      target: '2 s',
    },
    {
      work: 'sends',
      figure: `${accepted} accepted, ${refused} refused as overload, ${sends.length - accepted - refused} failed, ${accepted - received} lost`,
      target: 'none failed or lost',
    },
  ];
}
