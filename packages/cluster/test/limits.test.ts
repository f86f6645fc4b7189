// One node with little memory gets too much of everything, and goes on.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { encodeMessage } from '@oribi/p2p/testing/internals';
import { encode, MIB, packedTransactionCodec, toHex, ZERO_CHECKSUM } from '@oribi/protocol';
import { ALMOST_A_MIB, ofManyItems, packedWithData } from '@oribi/testnet/testing/swollen';
import { afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { call, eventually, oribi, startNode } from './support/cluster.ts';

const MAX_HEAP_MIB = 256;
const MAX_RESIDENT_MIB = 768;
const NOWHERE = { number: 0, id: ZERO_CHECKSUM };

let node;
let chainId;
let lastNodeId = 0;

beforeAll(async () => {
  node = await startNode([], { env: { NODE_OPTIONS: `--max-old-space-size=${MAX_HEAP_MIB}` } });
  chainId = (await call(node.url, 'get_info')).chain_id;
});

afterEach(async () => {
  expect((await call(node.url, 'get_info')).chain_id).toBe(chainId);
  // Buffers lie outside the heap, and only Linux tells the peak.
  if (process.platform !== 'linux') return;
  const [, peakKib] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${node.command.process.pid}/status`, 'utf8'));
  expect(peakKib / 1024).toBeLessThan(MAX_RESIDENT_MIB);
});

async function refusalOf(body) {
  const { error } = await (await fetch(`${node.url}/v1/chain/send_transaction`, { method: 'POST', body })).json();
  return error.details.map(({ message }) => message).join('\n');
}

const bodyOf = ({ packedContextFreeData, packedTransaction }, signatures = []) =>
  JSON.stringify({
    signatures,
    compression: 'zlib',
    packed_context_free_data: toHex(packedContextFreeData),
    packed_trx: toHex(packedTransaction),
  });

/** `closed` resolves with the node's reason. */
async function joinAsPeer() {
  const socket = new WebSocket(`${node.url.replace('http', 'ws')}/p2p`).on('error', () => {});
  onTestFinished(() => socket.terminate());
  const closed = new Promise((resolve) => socket.on('close', (_, reason) => resolve(String(reason))));
  const send = (message) => socket.send(encodeMessage(message));
  const common = { position: { head: NOWHERE, irreversible: NOWHERE, rank: 0n, earliestNumber: 1 }, neighbours: [] };
  await once(socket, 'open');
  send({ type: 'hello', chainId, nodeId: ++lastNodeId, name: 'guest', serial: 0, ...common });
  await Promise.race([once(socket, 'message'), closed]);
  const keepAlive = () => send({ type: 'status', batchesSent: 0, batchesReceived: 0, ...common });
  socket.on('message', keepAlive);
  keepAlive();
  return { socket, send, closed };
}

it.each([
  ['a long body', () => 'x'.repeat(2 * MIB + 1), 'has 2097153 bytes, and the limit is 2097152'],
  ['deep JSON', () => '['.repeat(2 * MIB), 'nests 65 deep, and the limit is 64'],
  ['a zlib bomb', () => bodyOf(packedWithData([new Uint8Array(64 * MIB)])), 'inflate past the limit of 1048576'],
  ['a million items', () => bodyOf(ofManyItems(1_000_000)), '1000000 items in all, and the limit is 65536'],
  ['257 signatures', () => bodyOf(ofManyItems(0), Array(257).fill('')), '257 signatures, and the limit is 256'],
])('refuses %s', async (_, body, reason) => {
  expect(await refusalOf(body())).toContain(reason);
});

it('holds 32 MiB of unfinished uploads, serves small requests meanwhile, and forgets those that break off', async () => {
  const uploads = Array.from({ length: 400 }, () => connect(Number(new URL(node.url).port), '127.0.0.1'));
  const part = Buffer.alloc(2 * MIB - 1);
  for (const socket of uploads) {
    socket.write(`POST /v1/chain/get_info HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${2 * MIB}\r\n\r\n`);
    await new Promise((resolve) => socket.write(part, resolve));
  }
  const large = `[${' '.repeat(2 * MIB - 1)}`;
  expect(await refusalOf(large)).toMatch(/\d{8} bytes of open requests, and the limit is 33554432/);
  expect((await call(node.url, 'get_info')).chain_id).toBe(chainId);
  for (const socket of uploads) socket.destroy();
  await eventually(async () => !(await refusalOf(large)).includes('open requests'));
});

it('refuses the 65th inbound peer', async () => {
  for (let count = 0; count < 64; count++) await joinAsPeer();
  expect(await (await joinAsPeer()).closed).toBe('full: node has 65 inbound peers, and the limit is 64');
});

it('drops a peer whose message is over 16 MiB', async () => {
  await eventually(async () => (await call(node.url, '/v1/oribi/status')).peers.length === 0);
  const { socket, closed } = await joinAsPeer();
  socket.send(new Uint8Array(16 * MIB + 1));
  await closed;
  await node.command.until(() => node.command.stdout.includes('has 16777217 bytes, and the limit is 16777216'));
});

it.each([
  ['inflate to a MiB each', packedWithData([ALMOST_A_MIB]), 511],
  ['are 65,536 items each', ofManyItems(65_536), 63],
])("survives a peer's batch of transactions that %s", async (_, fields, count) => {
  const { send, closed } = await joinAsPeer();
  // The broken one at the end shows when the node is through. On a slow machine the peer's budget ends first.
  const transactions = [...Array(count).fill(encode(packedTransactionCodec, fields)), Uint8Array.of(0)];
  send({ type: 'transactions', sequence: 0, transactions });
  expect(await closed).toMatch(
    /^rejected: a transaction from guest: (the data ends early|guest#\w+ has cost this node)/,
  );
});

it('then takes a transfer', async () => {
  const send = () => oribi(['-u', node.url, 'transfer', 'eosio', 'eosio.msig', '1 SYS']);
  await eventually(async () => (await send()).status === 0);
  expect(await call(node.url, 'get_currency_balance', { code: 'eosio.token', account: 'eosio.msig' })).toEqual([
    '1.0000 SYS',
  ]);
});
