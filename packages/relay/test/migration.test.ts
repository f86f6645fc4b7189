import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { holdsStore, LevelStore } from '../src/index.ts';
import { prepareFolder } from '../src/store/migration.ts';

const watcher = vi.hoisted(() => ({ beforeChange: undefined }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const watched = ['renameSync', 'rmSync', 'writeFileSync'].map((name) => [
    name,
    (...given) => (watcher.beforeChange?.(), fs[name](...given)),
  ]);
  return { ...fs, ...Object.fromEntries(watched) };
});

const scratch = mkdtempSync(join(tmpdir(), 'oribi-migration-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const open = (path) => LevelStore.openDatabase(path);
const formatOf = (folder) => Number(readFileSync(join(folder, 'format'), 'utf8'));

/** Adds its mark to each record, in a write of its own. */
const marking = (mark) => async (source, target, onProgress) => {
  for (const [done, key] of ['a', 'b'].entries()) {
    await target.write(new Map([[key, Buffer.from(`${Buffer.from(source.get(key))}${mark}`)]]), true);
    onProgress('letters', done + 1);
  }
};
const STEPS = [marking('>2'), marking('>3')];

async function folderOfFormat(format) {
  const folder = mkdtempSync(join(scratch, 'node-'));
  await prepareFolder(folder, open, undefined, STEPS.slice(0, format - 1));
  const store = await open(join(folder, 'chain'));
  await store.write(new Map(['a', 'b'].map((key) => [key, Buffer.from(key)])), true);
  await store.close();
  return folder;
}

async function contentsOf(folder) {
  const store = await open(join(folder, 'chain'));
  const values = ['a', 'b'].map((key) => String(Buffer.from(store.get(key))));
  await store.close();
  return [formatOf(folder), ...readdirSync(folder).sort(), ...values].join(' ');
}

test.each([
  [1, '3 chain format a>2>3 b>2>3', ['2 letters 1', '2 letters 2', '3 letters 1', '3 letters 2']],
  [2, '3 chain format a>3 b>3', ['3 letters 1', '3 letters 2']],
  [3, '3 chain format a b', []],
])('a folder of format %i takes the steps that it lacks, in order', async (format, contents, progress) => {
  const [folder, told] = [await folderOfFormat(format), []];
  await prepareFolder(folder, open, ({ format, part, done }) => told.push(`${format} ${part} ${done}`), STEPS);
  expect([await contentsOf(folder), told]).toEqual([contents, progress]);
});

// Windows does not let the files of an open database be copied.
test.skipIf(process.platform === 'win32')(
  'what a kill leaves at any point is upgraded whole the next time',
  async () => {
    const folder = await folderOfFormat(1);
    const remains = [];
    const keepRemains = () => {
      remains.push(mkdtempSync(join(scratch, 'killed-')));
      cpSync(folder, remains.at(-1), { recursive: true });
    };
    watcher.beforeChange = keepRemains;
    await prepareFolder(folder, open, keepRemains, STEPS).finally(() => (watcher.beforeChange = undefined));
    const seen = new Set(remains.map((each) => `${formatOf(each)} ${readdirSync(each).sort().join(' ')}`));
    expect([...seen]).toEqual(expect.arrayContaining(['1 chain chain.2 format', '2 chain.2 chain.old format']));
    for (const each of remains) {
      expect(holdsStore(each)).toBe(true);
      await prepareFolder(each, open, undefined, STEPS);
      expect(await contentsOf(each)).toBe('3 chain format a>2>3 b>2>3');
    }
  },
);

test('a folder that a node of the older release has open is left alone', async () => {
  const folder = await folderOfFormat(1);
  const inUse = await open(join(folder, 'chain'));
  await expect(LevelStore.open(folder)).rejects.toThrow('is locked by another node');
  await inUse.close();
  expect(await contentsOf(folder)).toBe('1 chain format a b');
});

test('a database whose format file is lost is not taken for one of the newest format', async () => {
  const folder = await folderOfFormat(1);
  rmSync(join(folder, 'format'));
  await expect(LevelStore.open(folder)).rejects.toThrow('does not hold a format number');
});
