// What a reader of state history gets, and what it costs. It asks for everything and decodes nothing, so the figures are
// the node's.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import { call, cpuSeconds, oribi, withCluster } from './processes.mjs';
import { ONE_PRODUCER, sync } from './transfers.mjs';
import { median, repeat } from './yardsticks.mjs';

const { WebSocket } = createRequire(new URL('../packages/api/package.json', import.meta.url))('ws');

// Many short pairs, because a shared machine's speed drifts by more than a reader costs.
const TRANSFERS = 15_000;
const PAIRS_A_RUN = 2;
const WINDOW = 50;
/** After a result's type, its head, its last irreversible block and the flag that it has a block. */
const BLOCK_NUMBER_AT = 1 + 2 * 36 + 1;
/** A transfer's traces alone are larger, so a stream with less than this has left them out. */
const LEAST_BYTES_A_TRANSFER = 500;

const words = (...values) => Buffer.from(Uint32Array.of(...values).buffer);
const ACK = Buffer.concat([Buffer.of(2), words(1)]);
const blocksRequest = (start) =>
  Buffer.concat([Buffer.of(3), words(start, 0xffff_ffff, WINDOW), Buffer.of(0, 0, 1, 1, 1, 1)]);

/** Starts to read, and returns a function that waits for a block and then stops. */
async function follow(url, start) {
  const socket = new WebSocket(url.replace('http', 'ws'), { maxPayload: 2 ** 30 });
  await once(socket, 'message');
  let [last, sizeBytes] = [0, 0];
  socket.on('message', (result) => {
    last = result.readUInt32LE(BLOCK_NUMBER_AT);
    sizeBytes += result.length;
    socket.send(ACK);
  });
  socket.on('close', () => socket.emit('error', new Error('the node closed the stream')));
  socket.send(blocksRequest(start));
  return async (number, transfers) => {
    while (last < number) await once(socket, 'message');
    socket.removeAllListeners('close').terminate();
    if (sizeBytes < transfers * LEAST_BYTES_A_TRANSFER) throw new Error('the stream did not carry the transfers');
  };
}

const headOf = async (url) => (await call(url, 'get_info')).head_block_num;
const send = async (url) => JSON.parse(await oribi('bench', '--url', url, '--json', '--count', `${TRANSFERS}`));

async function secondsOf(work) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

export function catchUp(runs) {
  return withCluster(ONE_PRODUCER, async ([{ url }]) => {
    const count = TRANSFERS * (await repeat(PAIRS_A_RUN * runs, () => send(url))).length;
    const last = (await headOf(url)) + 1;
    const pairs = await repeat(runs, async () => ({
      read: count / (await secondsOf(async () => (await follow(url, 2))(last, count))),
      synced: count / (await secondsOf(() => sync(url, last))),
    }));
    const rate = (side) => median(pairs.map((pair) => pair[side])).toFixed(0);
    return [
      {
        work: 'a reader of state history catching up, against a node syncing',
        figure: `${rate('read')} against ${rate('synced')} transfers a second`,
        ratio: median(pairs.map(({ read, synced }) => read / synced)).toFixed(2),
        target: '1',
      },
    ];
  });
}

async function load({ url, pid }, isFollowed) {
  const stopAt = isFollowed && (await follow(url, await headOf(url)));
  const before = cpuSeconds(pid);
  const { transfers_per_s: rate } = await send(url);
  if (stopAt) await stopAt((await headOf(url)) + 1, TRANSFERS);
  return { rate, cpuUs: (1e6 * (cpuSeconds(pid) - before)) / TRANSFERS };
}

export function followLive(runs) {
  return withCluster(ONE_PRODUCER, async ([node]) => {
    // The first load warms the node up, and the pairs take turns in their order, since the chain grows.
    await load(node, true);
    const pairs = [];
    while (pairs.length < PAIRS_A_RUN * runs) {
      const first = pairs.length % 2 === 0 && (await load(node, false));
      pairs.push({ followed: await load(node, true), alone: first || (await load(node, false)) });
    }
    const medianOf = (side, field) => median(pairs.map((pair) => pair[side][field])).toFixed(0);
    const compared = (field, unit) => ({
      figure: `${medianOf('followed', field)} against ${medianOf('alone', field)} ${unit}`,
      ratio: median(pairs.map(({ followed, alone }) => followed[field] / alone[field])).toFixed(2),
    });
    return [
      { work: 'transfers with a reader following, against without', ...compared('rate', 'a second'), target: '0.85' },
      { work: "the node's CPU time for each of them", ...compared('cpuUs', 'µs') },
    ];
  });
}
