import { once } from 'node:events';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { start, transfer } from '../api/support.ts';
import { newAccount, sign, until } from '../support/virtual.ts';
import { connect, decoded, rowsOf, serve, tablesAfter } from './support.ts';

const headOf = (relay) => relay.ledger.publicHead.headerState;

async function startServing(options?) {
  const started = await start(options);
  await started.untilFinal();
  const url = await serve(() => started.cluster.nodes.at(-1).relay);
  return { ...started, url, reader: await connect(url) };
}

test('a reader gets what it asked for, within its window, and then each new block', async () => {
  const { cluster, relay, reader } = await startServing();
  const head = headOf(relay);
  const position = { block_num: head.number, block_id: head.id };
  expect(await reader.status(0)).toMatchObject({
    type: 'get_status_result_v0',
    head: position,
    chain_id: relay.chainId,
  });
  expect(await reader.status(1)).toMatchObject({ trace_end_block: head.number + 1, finality_data_end_block: 0 });

  reader.request({ start_block_num: 0, end_block_num: 4, max_messages_in_flight: 3, fetch_traces: false }, 0);
  const [none, genesis, second] = await reader.upTo(2);
  expect(none).toMatchObject({ type: 'get_blocks_result_v0', head: position, this_block: null, block: null });
  expect(genesis).toMatchObject({ number: 1, prev_block: null, block: expect.any(String), deltas: null });
  expect(second).toMatchObject({ prev_block: genesis.this_block, traces: null, deltas: expect.any(String) });
  // A block that was due would be sent between these two.
  const isSilent = async () =>
    (await reader.status()).number === undefined && (await reader.status()).number === undefined;
  expect(await isSilent()).toBe(true);
  reader.send('get_blocks_ack_request_v0', { num_messages: 5 });
  expect(await reader.next()).toMatchObject({ number: 3 });
  expect(await isSilent()).toBe(true);

  reader.request({ start_block_num: head.number + 2, fetch_block: false, fetch_deltas: false });
  expect(await isSilent()).toBe(true);
  await cluster.clock.advance(1500);
  const live = await reader.next();
  expect(live).toMatchObject({ type: 'get_blocks_result_v1', number: head.number + 2, block: null, deltas: null });
  expect(reader.decode('transaction_trace[]', live.traces)[0][1].action_traces[0][1].act.name).toBe('onblock');

  reader.socket.ping('there?');
  expect(String(await once(reader.socket, 'pong'))).toBe('there?');
});

test('after a fork it sends again from the fork point, also to a reader that was away', async () => {
  const { cluster, url, reader } = await startServing({ producers: 4 });
  const loser = cluster.nodes.at(-1);
  const { ledger } = loser.relay;
  const [final, base] = [await connect(url), ledger.irreversible.number];
  for (const one of [reader, final]) {
    one.request({ start_block_num: base, irreversible_only: one === final, fetch_traces: false, fetch_deltas: false });
    await one.next();
  }
  cluster.partition([loser.name]);
  await cluster.clock.advance(26_000);
  const before = await reader.upTo(headOf(loser.relay).id);
  cluster.heal();
  await until(cluster, () => ledger.idAt(before.at(-1).number) !== before.at(-1).id);
  await cluster.clock.advance(1000);

  const forkNumber = before.find(({ number, id }) => ledger.idAt(number) !== id).number;
  const after = await reader.upTo(headOf(loser.relay).id);
  expect(after[0].number).toBe(forkNumber);
  expect(after.map(({ id }) => id)).toEqual(after.map((_, index) => ledger.idAt(forkNumber + index)));

  const finals = await final.upTo(ledger.irreversible.number);
  expect(finals.map(({ id }) => id)).toEqual(finals.map((_, index) => ledger.idAt(base + 1 + index)));
  expect(finals.filter((result) => result.number > result.last_irreversible.block_num)).toEqual([]);

  const returning = await connect(url);
  returning.request({
    start_block_num: before.at(-1).number + 1,
    have_positions: before.map((result) => result.this_block),
  });
  expect(await returning.next()).toMatchObject({ number: forkNumber, id: after[0].id });
});

test("a pruned node's first block carries the whole state as it then stood, and those before it are empty", async () => {
  const { cluster, reader: whole } = await startServing({ relays: 1 });
  const [node] = cluster.nodes;
  await node.stop();
  node.retainBlocks = 12;
  await node.start();
  await cluster.clock.advance(5000);
  const producer = cluster.nodes[1].relay;
  for (const [index, name] of ['carol', 'dave', 'erin', 'fred'].entries()) {
    void producer.submit(
      sign(producer, [newAccount(name), transfer('eosio', name), transfer('eosio', 'alice', undefined, `${index}`)]),
    );
    await cluster.clock.advance(2000);
  }
  const pruned = await connect(await serve(() => node.relay));
  const { chain_state_begin_block: first, head } = await pruned.status();
  expect(first).toBe(node.relay.ledger.archive.earliestNumber());

  pruned.request({ start_block_num: first - 2 });
  const [gone, alsoGone, ...results] = await pruned.upTo(head.block_num);
  for (const result of [gone, alsoGone])
    expect(result).toMatchObject({ this_block: null, block: null, traces: null, deltas: null });
  whole.request({ start_block_num: 2 });
  const all = await whole.upTo(head.block_num);
  const atFirst = tablesAfter(pruned, results.slice(0, 1));
  expect(atFirst).toEqual(tablesAfter(whole, all.slice(0, first - 1)));
  const names = decoded(pruned, atFirst, 'account').map(({ name }) => name);
  expect([names.includes('carol'), names.includes('fred')]).toEqual([true, false]);
  expect(results.slice(1).map((result) => rowsOf(pruned, result))).toEqual(
    all.slice(first - 1).map((result) => rowsOf(whole, result)),
  );
});

test('a malformed request closes its own socket with the reason, and pages and strange hosts are kept out', async () => {
  const { url, reader } = await startServing();
  const closedBy = async (message, count = 1) => {
    const { socket, closed } = await connect(url);
    // In one write, so that none is answered before the last has come.
    socket._socket.cork();
    for (let left = count; left > 0; left--) socket.send(message);
    socket._socket.uncork();
    return closed;
  };
  expect(await closedBy(Buffer.of(9))).toBe(
    '1007 the request is not valid: its type is 9, and the ABI\'s "request" has 0 to 4',
  );
  expect(await closedBy(Buffer.of(1, 2, 0))).toMatch(/^1007 the request is not valid: \w/);
  expect(await closedBy(Buffer.alloc(0))).toMatch(/^1007 the request is not valid: \w/);
  expect(await closedBy(Buffer.from(`01${'00'.repeat(12)}ffffff7f`, 'hex'))).toMatch(
    /^1007 the request is not valid: \w/,
  );
  expect(await closedBy(Buffer.alloc(2 ** 20 + 1))).toContain('it has 1048577 bytes, and the limit is 1048576');
  expect(await closedBy('["get_status_request_v0",{}]')).toMatch(/^1003 .*not as text/);
  expect(await closedBy(Buffer.of(0), 1025)).toBe('1008 1025 status requests wait, and the limit is 1024');
  for (const headers of [{ Origin: 'https://page.example' }, { Host: 'other.example' }])
    expect(String(await once(new WebSocket(url, { headers }), 'error'))).toContain('403');
  expect(await reader.status()).toMatchObject({ trace_begin_block: 2 });
});

test('a node takes 64 readers', async () => {
  const { url, reader } = await startServing();
  const others = Array.from({ length: 63 }, () => new WebSocket(url));
  await Promise.all(others.map((socket) => once(socket, 'message')));
  expect((await once(new WebSocket(url), 'close')).join(' ')).toBe(
    '1013 this node has 64 readers, and the limit is 64',
  );
  expect(await reader.status()).toMatchObject({ trace_begin_block: 2 });
});

test('nothing more is made for a reader that stops reading, blocks go on, and it then misses none', async () => {
  const { cluster, relay, url, reader, push } = await startServing();
  const first = headOf(relay).number + 1;
  // Far more than the system's socket buffers take: the action is in the block, and in the trace again.
  for (let count = 0; count < 40; count++) {
    await push({ ...transfer('alice', 'bob'), account: 'bob', data: Buffer.alloc(400_000, count) });
    await cluster.clock.advance(500);
  }
  const { archive } = relay.ledger;
  const [read, supplement] = [[], archive.supplement.bind(archive)];
  archive.supplement = (number) => (read.push(number), supplement(number));
  const stalled = await connect(url);
  const numbers = [];
  const AT_THIS_BLOCK = 1 + 2 * 36 + 1;
  stalled.socket.on('message', (data) => numbers.push(data.readUInt32LE(AT_THIS_BLOCK)));
  stalled.socket.pause();
  stalled.request({ start_block_num: first });
  await cluster.clock.advance(2000);
  // Each answer to another reader takes a turn, in which this one would have got a block if its socket had room.
  for (let turn = 0; turn < 100; turn++) await reader.status(0);
  expect(read.length).toBeGreaterThan(0);
  expect(Math.max(...read)).toBeLessThan(first + 30);

  stalled.socket.resume();
  const last = headOf(relay).number;
  expect(last).toBeGreaterThan(first + 40);
  while (numbers.at(-1) !== last) await once(stalled.socket, 'message');
  expect(numbers).toEqual(numbers.map((_, index) => first + index));
});
