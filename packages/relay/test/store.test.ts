import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LevelStore, MemoryStore } from '../src/index.ts';
import { WriteQueue } from '../src/store/write-queue.ts';

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const changes = (entries) =>
  new Map(entries.map(([key, byte]) => [key, byte === undefined ? undefined : Uint8Array.of(byte)]));

async function scanned(store, from, to) {
  const entries = [];
  for await (const batch of store.scan(from, to)) entries.push(...batch.map(([key, [byte]]) => [key, byte]));
  return entries;
}

test.each([
  ['LevelDB', () => LevelStore.open(scratchFolder())],
  ['memory', () => new MemoryStore()],
])('%s keeps any byte in a key, and scans in order', async (_, open) => {
  const store = await open();
  await store.write(
    changes([
      ['s\xff', 4],
      ['s\x00', 1],
      ['s\x80', 3],
      ['s\x7f', 2],
      ['t', 5],
      ['sa', 9],
    ]),
    false,
  );
  await store.write(changes([['sa', undefined]]), true);
  expect(await scanned(store, 's', 't')).toEqual([
    ['s\x00', 1],
    ['s\x7f', 2],
    ['s\x80', 3],
    ['s\xff', 4],
  ]);
  expect([store.get('s\x80')[0], store.get('sa')]).toEqual([3, undefined]);
  await store.close();
});

test('a folder that another node has open is refused', async () => {
  const folder = scratchFolder();
  const store = await LevelStore.open(folder);
  await expect(LevelStore.open(folder)).rejects.toThrow('is locked by another node');
  await store.close();
});

test('a folder of a newer format is refused untouched', async () => {
  const folder = scratchFolder();
  await (await LevelStore.open(folder)).close();
  writeFileSync(join(folder, 'format'), '3\n');
  const files = () =>
    readdirSync(folder, { recursive: true })
      .map((name) => join(folder, name))
      .map((path) => [path, statSync(path).isFile() && readFileSync(path, 'hex')]);
  const before = files();
  await expect(LevelStore.open(folder)).rejects.toThrow('has format 3, and this Oribi reads up to 2');
  expect(files()).toEqual(before);
});

test('a crash may lose every write that was not durable, though a durable one followed', async () => {
  const store = new MemoryStore();
  await store.write(changes(Object.entries({ a: 1, b: 1 })), true);
  await store.write(changes(Object.entries({ a: 2, b: undefined, c: 2, d: 2 })), false);
  await store.write(changes(Object.entries({ a: 3 })), false);
  await store.write(changes(Object.entries({ d: 4 })), true);
  await store.write(changes([]), true);
  expect(Object.fromEntries(await scanned(store.afterCrash(), 'a', 'z'))).toEqual({ a: 1, b: 1, d: 4 });
});

test('what the queue has flushed survives a crash', async () => {
  const store = new MemoryStore();
  const queue = new WriteQueue(store);
  queue.stage('a', Uint8Array.of(1));
  void queue.flush();
  await queue.idle();
  await queue.flush();
  expect(await scanned(store.afterCrash(), 'a', 'z')).toEqual([['a', 1]]);
});

test('the queue reads its own writes, and joins those that come while one is under way', async () => {
  const store = new MemoryStore();
  const write = vi.spyOn(store, 'write');
  const queue = new WriteQueue(store);
  const flushed = [1, 2, 3].map((byte) => {
    queue.stage(`k${byte}`, Uint8Array.of(byte));
    return queue.flush();
  });
  expect([queue.get('k3'), store.get('k3')]).toEqual([Uint8Array.of(3), undefined]);
  await Promise.all(flushed);
  expect(write.mock.calls.map(([batch, isDurable]) => [batch.size, isDurable])).toEqual([[3, true]]);
  expect(queue.unwrittenBytes).toBe(0);
});

test('after a failed write the queue writes nothing more, so the store has no gap', async () => {
  const store = new MemoryStore();
  vi.spyOn(store, 'write').mockRejectedValueOnce(new Error('disk full'));
  const queue = new WriteQueue(store);
  for (const key of ['a', 'b']) {
    queue.stage(key, Uint8Array.of(1));
    await expect(queue.flush()).rejects.toThrow('disk full');
  }
  expect(store.contents().size).toBe(0);
});
