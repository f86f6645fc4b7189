import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MIB } from '@oribi/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { LevelStore, MemoryStore } from '../src/index.ts';
import { CheckedStore } from '../src/store/checked-store.ts';

const put = (store, key, value) => store.write(new Map([[key, value]]), true);

function damageOf(read) {
  try {
    read();
  } catch (error) {
    expect(error.code).toBe('store_damaged');
    return error.message;
  }
}

test('any flipped bit, a cut, and a value under another key are each refused, with the place', async () => {
  const raw = new MemoryStore();
  await put(new CheckedStore(raw), 'p0000002a', Uint8Array.of(1, 2, 3));
  const stored = raw.get('p0000002a');
  const flipped = (bit) => stored.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
  const cuts = Array.from(stored, (_, length) => stored.subarray(0, length));
  for (const damaged of [...Array.from({ length: 8 * stored.length }, (_, bit) => flipped(bit)), ...cuts]) {
    await put(raw, 'p0000002a', damaged);
    expect(damageOf(() => new CheckedStore(raw).get('p0000002a'))).toMatch('page 42 of the state fails its checksum');
  }
  await put(raw, 'p0000002b', stored);
  expect(damageOf(() => new CheckedStore(raw).get('p0000002b'))).toMatch('page 43 of the state fails its checksum');
});

test('what a producer has signed cannot be lost or go back unnoticed, and damage ends all reading and writing', async () => {
  const raw = new MemoryStore();
  const store = new CheckedStore(raw);
  await put(store, 'walice', Uint8Array.of(1));
  const older = raw.get('walice');
  await put(store, 'walice', Uint8Array.of(2));
  expect(store.get('wbob')).toBeUndefined();
  await put(raw, 'walice', older);
  expect(damageOf(() => new CheckedStore(raw).get('walice'))).toMatch('is not the one that was last written');
  await put(raw, 'walice', undefined);
  expect(damageOf(() => store.get('walice'))).toMatch('the record of what alice has signed is missing');
  expect(damageOf(() => store.get('wbob'))).toMatch('what alice has signed');
  await expect(put(store, 'wbob', Uint8Array.of(1))).rejects.toThrow('what alice has signed');
});

test("batches' marks do not pile up", async () => {
  const raw = new MemoryStore();
  const store = new CheckedStore(raw);
  for (let batch = 0; batch < 60; batch++) await put(store, 'b', new Uint8Array(MIB));
  expect([...raw.contents().keys()].filter((key) => key[0] === 'q').length).toBeLessThanOrEqual(18);
  new CheckedStore(raw).checkBatches();
});

test.each([
  ['nothing wrong', (log) => log, undefined],
  ['a damaged stretch', (log) => log.fill(0xee, 70_000, 70_001), /batch \d+ is missing\./],
  ['its end cut off', (log) => log.subarray(0, -25_000), /batch 18 is missing, with all that came after it/],
])("LevelDB's log with %s", async (_, harm, finding) => {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const store = new CheckedStore(await LevelStore.open(folder));
  for (let batch = 0; batch < 20; batch++) await put(store, `b${batch}`, new Uint8Array(10_000));
  await store.close();
  const log = join(
    folder,
    'chain',
    readdirSync(join(folder, 'chain')).find((name) => name.endsWith('.log')),
  );
  writeFileSync(log, harm(readFileSync(log)));

  // Past the check of the files, so that LevelDB gets at the log.
  const reopened = new CheckedStore(await LevelStore.openDatabase(join(folder, 'chain')));
  const message = damageOf(() => reopened.checkBatches());
  await reopened.close();
  expect(message).toEqual(finding && expect.stringMatching(finding));
  if (message) expect(message).toContain(folder);
});
