// packages/testnet/test/state-history has the protocol itself.
import { on, once } from 'node:events';
import { expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { call, startCluster } from './support/cluster.ts';

it("streams a process's new blocks at its HTTP port, and says so when it stops", async () => {
  const cluster = await startCluster(['--producers', 1, '--relays', 0]);
  const socket = new WebSocket(cluster.url.replace('http', 'ws'));
  const messages = on(socket, 'message');
  const next = async () => (await messages.next()).value[0];
  expect(JSON.parse(await next()).variants[0].name).toBe('request');

  const number = (await call(cluster.url, 'get_info')).head_block_num + 1;
  const range = Buffer.from(Uint32Array.of(number, number + 1, 1).buffer);
  socket.send(Buffer.concat([Buffer.of(1), range, Buffer.of(0, 0, 1, 1, 1)]));
  const result = (await next()).toString('hex');
  expect(result).toContain((await call(cluster.url, 'get_block_info', { block_num: number })).id);

  const closed = once(socket, 'close');
  expect(await cluster.stop()).toBe(0);
  expect((await closed).join(' ')).toBe('1001 the node has stopped');
});
