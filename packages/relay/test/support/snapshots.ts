import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { afterAll } from 'vitest';
import { loadSnapshot, writeSnapshot } from '../../src/snapshot/index.ts';
import { Archive } from '../../src/store/archive.ts';
import { MemoryStore } from '../../src/store/memory-store.ts';

export const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));
export const recorded = (number) => gunzipSync(readFileSync(fixture(`spring-chain/snapshot-${number}.bin.gz`)));

export function scratchPaths() {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-snapshots-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  const newPath = () => join(folder, `${count++}`);
  const saved = (bytes, path = newPath()) => (writeFileSync(path, bytes), path);
  const written = async (block, version, path = newPath()) => (await writeSnapshot(block, path, version), path);
  return { newPath, saved, written };
}

export async function loaded(path, options?) {
  const store = new MemoryStore();
  await loadSnapshot(path, store);
  return { store, root: new Archive(store, options).loadRoot() };
}

/** By their names without the namespace. It shares no code with the reader. */
export function sectionsIn(bytes) {
  const sections = {};
  for (let at = 8; bytes.readBigInt64LE(at) !== -1n;) {
    const [end, start] = [at + 8 + Number(bytes.readBigInt64LE(at)), bytes.indexOf(0, at + 16) + 1];
    const name = bytes.toString('latin1', at + 16, start - 1);
    sections[name.split('::').at(-1)] = {
      name,
      at,
      start,
      count: Number(bytes.readBigInt64LE(at + 8)),
      body: bytes.subarray(start, end),
    };
    at = end;
  }
  return sections;
}

export const u64 = (value) => Buffer.from(new BigUint64Array([BigInt.asUintN(64, BigInt(value))]).buffer);

export function framed(sections) {
  const parts = Object.values(sections).flatMap(({ name, count, body }) => [
    u64(9 + name.length + body.length),
    u64(count),
    Buffer.from(`${name}\0`),
    body,
  ]);
  return Buffer.concat([Buffer.from('5005513001000000', 'hex'), ...parts, u64(-1)]);
}

/** With other rows in some sections. */
export function withRows(bytes, rowsBySection) {
  const sections = sectionsIn(bytes);
  for (const [name, rows] of Object.entries(rowsBySection))
    Object.assign(sections[name], { count: rows.length, body: Buffer.concat(rows) });
  return framed(sections);
}
