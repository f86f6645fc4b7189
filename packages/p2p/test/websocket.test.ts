import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { MIB } from '@oribi/protocol';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { FaultyTransport, peerSocketUrl, WebSocketTransport } from '../src/index.ts';
import { systemClock } from '../src/environment/index.ts';
import { encodeMessage } from '../src/wire/codec.ts';
import { FakeNode } from './support/fake-node.ts';
import { helloOf, numbered } from './support/world.ts';

const cleanUps = [];
afterEach(async () => void (await Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp()))));

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

async function listen(transport, { port = 0, guard } = {}) {
  const server = createServer((asked, answer) => asked.pipe(answer));
  transport.attach(server, guard);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  // It closes only when its last socket has, so a leaked socket hangs the test.
  const close = () => new Promise((resolve) => server.close(resolve));
  cleanUps.push(close);
  return { port: server.address().port, url: `http://127.0.0.1:${server.address().port}`, close };
}

async function startNode(name, peerUrls = [], options = {}) {
  const sockets = new WebSocketTransport();
  const transport = new FaultyTransport(sockets, systemClock, Math.random);
  const node = new FakeNode({ name, clock: systemClock, random: Math.random, transport, peerUrls, ...options });
  cleanUps.push(() => node.network.stop());
  Object.assign(node, await listen(sockets, options), { faults: transport.faults });
  node.network.start();
  return node;
}

function client(url, options) {
  const socket = new WebSocket(url, options);
  socket.on('error', () => {});
  cleanUps.push(() => socket.terminate());
  return socket;
}

/** Both ends of one connection, and what each has heard. */
async function pair() {
  const transport = new WebSocketTransport();
  const watch = (connection) => {
    const end = { connection, messages: [], closedWith: undefined, onMessage() {} };
    connection.listen({
      onMessage: (message) => (end.messages.push(message), end.onMessage()),
      onClose: (reason) => (end.closedWith = reason),
    });
    cleanUps.push(() => connection.close('done'));
    return end;
  };
  const accepted = new Promise((resolve) => transport.accept((connection) => resolve(watch(connection))));
  const near = watch(transport.dial((await listen(transport)).url));
  return [near, await accepted];
}

describe('nodes on real sockets', () => {
  test('a late node catches up through a relay, and its transactions reach the producer in order', async () => {
    const producer = await startNode('producer');
    producer.produce(700, 4000);
    const relay = await startNode('relay', [producer.url]);
    const late = await startNode('late', [`ws://127.0.0.1:${relay.port}/p2p`]);
    await until(() => late.head().id === producer.head().id);

    for (const transaction of numbered('t', 20_000)) late.submit(transaction);
    await until(() => producer.pending.size === 20_000);
    expect([...producer.pending.keys()]).toEqual(numbered('t', 20_000));
  });

  test('a peer that stops is shown as down, and is dialed again when it is back', async () => {
    const first = await startNode('a');
    const b = await startNode('b', [first.url]);
    await until(() => b.peerNames.length === 1);
    first.network.stop();
    await first.close();
    await until(() => b.network.peers()[0].reason?.includes('ECONNREFUSED'));
    expect(b.logged.at(-1)).toMatchObject({ message: 'a peer left', reason: 'stopping: a has stopped' });

    b.submit('pay');
    const second = await startNode('a', [], { port: first.port });
    await until(() => second.pending.has('pay'));
  });

  test('a healed partition converges', async () => {
    const a = await startNode('a');
    const b = await startNode('b', [a.url]);
    await until(() => b.peerNames.length === 1);
    a.faults.set('b', 'both', { block: true });
    a.produce(3);
    b.produce(9);
    a.faults.clear();
    await until(() => a.head().id === b.head().id);
    expect(a.head().number).toBe(10);
  });

  test('both sides learn of a wrong chain', async () => {
    const a = await startNode('producer-1');
    const b = await startNode('relay-1', [a.url], { chainId: 'cd'.repeat(32) });
    await until(() => b.network.hasHeardFromPeers);
    const reason = 'wrong_chain: the chain id is cdcdcdcdcdcdcdcd on relay-1 and abababababababab on producer-1';
    expect([a.warnings, b.warnings]).toEqual([[reason], [reason]]);
  });

  test.each([
    ['text', 'hello', 'malformed: a message is text, and must be binary'],
    ['noise', Uint8Array.of(200), 'malformed: no message has the type 200'],
    ['too much', new Uint8Array(16 * MIB + 1), 'malformed: a message has 16777217 bytes, and the limit is 16777216'],
  ])('a peer that sends %s loses its connection, and the node goes on', async (_, message, reason) => {
    const a = await startNode('a');
    const socket = client(peerSocketUrl(a.url));
    await once(socket, 'open');
    socket.send(encodeMessage(helloOf('stranger', 1)));
    socket.send(message);
    await until(() => socket.readyState === WebSocket.CLOSED);
    expect(a.warnings).toEqual([reason]);

    await startNode('b', [a.url]);
    await until(() => a.peerNames.join() === 'b');
  });

  test('a peer that does not read is dropped when its queue is full', async () => {
    const a = await startNode('a');
    const socket = client(peerSocketUrl(a.url));
    await once(socket, 'open');
    socket.pause();
    socket.send(encodeMessage(helloOf('stranger', 1)));
    await until(() => a.peerNames.length === 1);
    a.produce(12, 4 * MIB);
    expect(a.warnings).toEqual([expect.stringMatching(/^too_slow: .* has \d{8} bytes, and the limit is 33554432$/)]);
  });
});

describe('upgrades', () => {
  const statusOf = async (url, options) => (await once(client(url, options), 'unexpected-response'))[1].statusCode;

  test('a web page is turned away', async () => {
    const { port } = await startNode('a');
    expect(await statusOf(`ws://127.0.0.1:${port}/p2p`, { origin: 'https://page.example' })).toBe(403);
  });

  test.each([2, 300_000])('an offer of HTTP/2 with a body of %i bytes is served as plain HTTP', async (sizeBytes) => {
    const { url } = await startNode('a');
    const headers = { connection: 'Upgrade, HTTP2-Settings, close', upgrade: 'h2c' };
    const body = numbered('', sizeBytes).join().slice(0, sizeBytes);
    const asking = request(`${url}/v1/chain/get_info`, { method: 'POST', headers, agent: false }).end(body);
    const [answer] = await once(asking, 'response');
    expect([answer.statusCode, (await text(answer)) === body]).toEqual([200, true]);
  });

  test('a guard that throws has refused', async () => {
    const { url } = await startNode('a', [], { guard: () => new URL('no host') });
    expect(await statusOf(peerSocketUrl(url))).toBe(403);
  });

  test("a guard of the node's own decides, and the dialer says so", async () => {
    const a = await startNode('a', [], { guard: () => false });
    const b = await startNode('b', [a.url]);
    await until(() => b.network.hasHeardFromPeers);
    expect(b.network.peers()).toMatchObject([{ state: 'down', reason: 'lost: Unexpected server response: 403' }]);
  });

  test('none is taken before the network starts', async () => {
    const { url } = await listen(new WebSocketTransport());
    expect(await statusOf(peerSocketUrl(url))).toBe(503);
  });
});

describe('a connection', () => {
  test('delivers nothing while paused, even what it has read already, and then all in order', async () => {
    const [near, far] = await pair();
    far.onMessage = () => far.messages.length === 1 && far.connection.pause();
    for (let byte = 0; byte < 100; byte++) near.connection.send(Uint8Array.of(byte));
    await until(() => far.messages.length > 0);
    far.connection.send(Uint8Array.of(0));
    await until(() => near.messages.length > 0);
    expect(far.messages).toHaveLength(1);

    far.connection.resume();
    await until(() => far.messages.length === 100);
    expect(far.messages.map(([byte]) => byte)).toEqual([...Array(100).keys()]);
  });

  test('cuts a long reason between characters', async () => {
    const [near, far] = await pair();
    far.connection.close('é'.repeat(100));
    expect(await until(() => near.closedWith)).toBe('é'.repeat(61));
    expect(far.closedWith).toBeUndefined();
  });
});

describe('peer URLs', () => {
  test.each([
    ['http://node:8888', 'ws://node:8888/p2p'],
    ['http://node:8888/', 'ws://node:8888/p2p'],
    ['ws://node:8888/p2p/', 'ws://node:8888/p2p'],
    ['HTTPS://node/behind/proxy', 'wss://node/behind/proxy/p2p'],
    ['http://[::1]:8888/p2p#top', 'ws://[::1]:8888/p2p'],
  ])('%s is dialed as %s', (url, socketUrl) => expect(peerSocketUrl(url)).toBe(socketUrl));

  test.each(['', 'node:8888', 'ftp://node', 'http://', 'ws+unix:/socket'])('"%s" is refused', async (url) => {
    const a = await startNode('a', [url]);
    const reason = `malformed: "${url}" is not a peer's URL, such as http://127.0.0.1:8888`;
    expect(a.network.peers()).toMatchObject([{ url, state: 'refused', reason }]);
  });
});

test('each ping gets its pong, and of a burst at least the last', async () => {
  const socket = client(peerSocketUrl((await startNode('node')).url));
  const pongs = [];
  socket.on('pong', (data) => pongs.push(String(data)));
  await once(socket, 'open');
  for (const text of numbered('ping', 1000)) socket.ping(text);
  await vi.waitUntil(() => pongs.at(-1) === 'ping999', { timeout: 10_000, interval: 5 });
  expect(pongs.slice(0, 3)).toEqual(numbered('ping', 3));
  expect(pongs.length).toBeLessThan(1000);
});
