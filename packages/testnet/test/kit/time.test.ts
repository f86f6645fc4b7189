import { expect, it } from 'vitest';
import { createTestnet } from '../../src/kit/index.ts';
import { headOf, testnet, transfer } from './support.ts';

const CLUSTER = { producers: 4, relays: 1 };
const YEAR_MS = 365 * 86_400_000;

async function history(net) {
  await net.push(transfer());
  await net.produceBlocks(14);
  await net.push(transfer());
  await net.waitForIrreversible();
  return (await net.getInfo()).head_block_id;
}

it.each([{}, CLUSTER])('gives the same block ids for the same seed: %j', async (size) => {
  const [first, again, other] = await Promise.all(
    [7, 7, 8].map(async (seed) => history(await testnet({ ...size, seed }))),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

it.each([{}, CLUSTER])('produces just the blocks that are asked for: %j', async (size) => {
  const net = await testnet(size);
  const head = await headOf(net);
  await net.produceBlocks(30);
  for (const node of net.nodes) expect(await headOf(node)).toBe(head + 30);
  expect(await net.nodes.at(-1).getBalance('alice')).toBe('100.0000 SYS');
});

it.each([{}, { producers: 2 }, CLUSTER])('moves on by a year, and goes on from there: %j', async (size) => {
  const net = await testnet(size);
  const startMs = net.now().getTime();
  await net.advanceTime({ days: 365 });
  expect(net.now().getTime()).toBe(startMs + YEAR_MS);
  const { last_irreversible_block_time } = await net.getInfo();
  expect(Date.parse(`${last_irreversible_block_time}Z`)).toBeGreaterThan(startMs + YEAR_MS - 48_000);
  await history(net);
  expect(await net.getBalance('alice')).toBe('98.0000 SYS');
});

it('starts at a time and moves to a date', async () => {
  const net = await createTestnet({ startTime: new Date('2031-05-05T00:00:00Z') });
  expect((await net.getInfo()).head_block_time).toBe('2031-05-05T00:00:00.000');
  await net.advanceTime(new Date('2032-01-01T00:00:00Z'));
  expect((await net.getInfo()).head_block_time).toBe('2032-01-01T00:00:00.000');
});

it('waits until the block with the last push is irreversible', async () => {
  const net = await testnet(CLUSTER);
  const head = await headOf(net);
  await net.waitForIrreversible();
  expect((await net.getInfo()).last_irreversible_block_num).toBeGreaterThan(head);
});

it.each([{}, CLUSTER])('restores pending transactions, the clock and the keys, many times: %j', async (size) => {
  const net = await testnet(size);
  const stranger = (await createTestnet({ seed: 1 })).key('stranger');
  await net.setPermission('bob@active', stranger.publicKey);
  const back = transfer({ from: 'bob', to: 'alice' }, ['bob']);
  const time = net.now();
  const saved = await net.snapshot();
  const ids = new Set();
  for (let round = 0; round < 3; round++) {
    ids.add(await history(net));
    expect(await net.getBalance('alice')).toBe('98.0000 SYS');
    await expect(net.push(back)).rejects.toThrow('unsatisfied_authorization');
    net.importKey(stranger.privateKey);
    await net.push(back);
    await net.advanceTime({ days: 1 });
    await net.restore(saved);
    expect([net.now(), saved.time]).toEqual([time, time]);
    expect(await net.getBalance('alice')).toBe('100.0000 SYS');
  }
  expect(ids.size).toBe(1);
});

it('goes forward to a later snapshot, whose disk is whole', async () => {
  const net = await testnet();
  const early = await net.snapshot();
  await net.push(transfer());
  const late = await net.snapshot();
  await net.restore(early);
  await net.restore(late);
  await net.waitForIrreversible();
  await net.nodes[0].stop();
  await net.nodes[0].start();
  expect(await net.getBalance('bob')).toBe('1.0000 SYS');
});

it('keeps the history of a block that was open at a snapshot apart for each restore', async () => {
  const net = await testnet();
  const saved = await net.snapshot();
  for (const memo of ['first', 'second']) {
    await net.restore(saved);
    await net.push(transfer({ memo }));
    await net.waitForIrreversible();
    const body = JSON.stringify({ account_name: 'alice', pos: 0, offset: 10 });
    const { actions } = await (await net.fetch('/v1/history/get_actions', { method: 'POST', body })).json();
    expect([...new Set(actions.map(({ action_trace }) => action_trace.act.data.memo))]).toEqual(['', memo]);
  }
});

it('shares nothing between testnets', async () => {
  const first = await testnet();
  await first.advanceTime({ days: 1 });
  const second = await createTestnet();
  await expect(second.getAccount('alice')).rejects.toThrow('there is no account "alice"');
  expect(second.now()).toEqual(new Date('2026-01-01T00:00:00Z'));
});
