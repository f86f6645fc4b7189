import { expect } from 'vitest';
import { FaultyTransport, MemoryNetwork } from '../../src/index.ts';
import { seededRandom, VirtualClock } from '../../src/environment/index.ts';
import { decodeMessage, encodeMessage } from '../../src/wire/codec.ts';
import { CHAIN_ID, FakeNode, GENESIS, refOf } from './fake-node.ts';

export const AT_GENESIS = { head: refOf(GENESIS), irreversible: refOf(GENESIS), rank: 1n, earliestNumber: 1 };

export const helloOf = (name, nodeId, fields = {}) => ({
  type: 'hello',
  chainId: CHAIN_ID,
  nodeId,
  name,
  serial: 0,
  position: AT_GENESIS,
  neighbours: [],
  ...fields,
});

export const statusOf = (fields = {}) => ({
  type: 'status',
  position: AT_GENESIS,
  neighbours: [],
  batchesSent: 0,
  batchesReceived: 0,
  ...fields,
});

export const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

/** Fake nodes on one memory network and one virtual clock. */
export class World {
  clock = new VirtualClock(Date.UTC(2030, 0));
  nodes = [];
  /** Every dial and message, as it left its node: `a → b hello`. */
  transcript = [];
  nextStrangerId = 1;

  constructor(seed = 1) {
    this.random = seededRandom(seed);
    this.wires = new MemoryNetwork(this.clock, this.random);
  }

  /** A node that is not started yet. `address` is what others dial, if not its name. */
  create(name, peerUrls = [], { address = name, ...options } = {}) {
    const { clock, random } = this;
    const transport = new FaultyTransport(this.recorded(address), clock, random);
    const node = new FakeNode({ name, clock, random, transport, peerUrls, ...options });
    this.nodes.push(node);
    return Object.assign(node, { faults: transport.faults });
  }

  start(...args) {
    const node = this.create(...args);
    node.network.start();
    return node;
  }

  /** Starts a node for each key, which dials those in its value, and lets them tell each other their neighbours. */
  async connect(topology) {
    const nodes = Object.entries(topology).map(([name, peerUrls]) => this.start(name, peerUrls));
    await this.clock.advance(2600);
    this.transcript.length = 0;
    return nodes;
  }

  mesh(count) {
    const names = numbered('n', count);
    return this.connect(Object.fromEntries(names.map((name) => [name, names.filter((other) => other !== name)])));
  }

  /** A connection that the test drives by hand. */
  stranger(target, hello = helloOf('stranger', this.nextStrangerId++)) {
    const connection = this.wires.transportFor('stranger').dial(target);
    const stranger = {
      connection,
      received: [],
      closedWith: undefined,
      onMessage: () => {},
      send: (message) => connection.send(encodeMessage(message)),
      ofType: (type) => stranger.received.filter((message) => message.type === type),
    };
    connection.listen({
      onMessage(encoded) {
        stranger.received.push(decodeMessage(encoded));
        stranger.onMessage(stranger.received.at(-1));
      },
      onClose: (reason) => (stranger.closedWith = reason),
    });
    if (hello) stranger.send(hello);
    return stranger;
  }

  async until(condition, limitMs = 1000) {
    expect(await this.clock.runUntil(condition, limitMs), `${condition} within ${limitMs} ms`).toBe(true);
  }

  converge(limitMs) {
    return this.until(() => new Set(this.nodes.map((node) => node.head().id)).size === 1, limitMs);
  }

  lines(...types) {
    return this.transcript.filter((line) => types.includes(line.split(' ').at(-1)));
  }

  recorded(name) {
    const inner = this.wires.transportFor(name);
    const record = (connection, what) => this.transcript.push(`${name} → ${connection.address.slice(9)} ${what}`);
    const watched = (connection) => {
      const send = connection.send.bind(connection);
      connection.send = (encoded) => {
        record(connection, decodeMessage(encoded).type);
        send(encoded);
      };
      return connection;
    };
    return {
      dial(url) {
        const connection = watched(inner.dial(url));
        record(connection, 'dial');
        return connection;
      },
      accept: (onConnection) => inner.accept((connection) => onConnection(watched(connection))),
    };
  }
}
