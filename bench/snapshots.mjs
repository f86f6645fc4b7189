// How fast a node imports a snapshot, and in how much memory.
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { gunzipSync } from 'node:zlib';
import { call, cpuSeconds, freePorts, inScratchFolder, memoryMb, ROOT, waitFor, whileRunning } from './processes.mjs';
import { median, repeat } from './yardsticks.mjs';

const EOSIO = 0x5530ea0000000000n;
/** Odd, so that multiplying by it shuffles 64-bit numbers. */
const SHUFFLE = 0x9e3779b97f4a7c15n;
const IMPORT_LIMIT_MS = 600_000;
const ITEMS_A_WRITE = 10_000;

const shuffled = (number) => BigInt.asUintN(64, BigInt(number) * SHUFFLE);
const words = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
const uint32 = (value) => Buffer.from(Uint32Array.of(value).buffer);
const varuint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varuint(value >>> 7)]);

/** The sections of tables. Each is a count of rows, a count of items, and the bytes of one item. */
function tableSections(rowCount, { rowsPerTable, rowBytes, isIndexed }) {
  const tableCount = rowCount / rowsPerTable;
  const entryCount = uint32(rowsPerTable * (isIndexed ? 2 : 1));
  const runsOf = (entryOf) => [
    rowCount + 2 * tableCount,
    rowCount,
    (row) => {
      const start = row % rowsPerTable === 0 ? [words(row / rowsPerTable), Buffer.from(varuint(rowsPerTable))] : [];
      return Buffer.concat([...start, words(row % rowsPerTable, EOSIO), entryOf(row)]);
    },
  ];
  const value = Buffer.concat([Buffer.from(varuint(rowBytes)), Buffer.alloc(rowBytes, 1)]);
  return {
    table_id_object: [
      tableCount,
      tableCount,
      (table) => Buffer.concat([words(EOSIO, shuffled(table), 0, EOSIO), entryCount]),
    ],
    key_value_object: runsOf(() => value),
    ...(isIndexed && { index64_object: runsOf((row) => words(shuffled(row))) }),
  };
}

/** One of Spring's, with tables put in. As on a real chain, they are not in the order of their keys. */
export function makeSnapshot(path, rowCount, shape) {
  const base = gunzipSync(readFileSync(join(ROOT, 'fixtures/spring-chain/snapshot-181.bin.gz')));
  const [file, made] = [openSync(path, 'w'), tableSections(rowCount, shape)];
  writeFileSync(file, base.subarray(0, 8));
  for (let at = 8, end; base.readBigInt64LE(at) !== -1n; at = end) {
    end = at + 8 + Number(base.readBigInt64LE(at));
    const name = base.subarray(at + 16, base.indexOf(0, at + 16) + 1);
    const [count, itemCount, itemOf] = made[name.toString().slice(0, -1).split('::').at(-1)] ?? [];
    const parts = [];
    for (let first = 0; first < itemCount; first += ITEMS_A_WRITE)
      parts.push(
        Buffer.concat(
          Array.from({ length: ITEMS_A_WRITE }, (_, item) => first + item)
            .filter((item) => item < itemCount)
            .map(itemOf),
        ),
      );
    const sizeBytes = parts.reduce((sum, part) => sum + part.length, 8 + name.length);
    for (const part of itemOf ? [words(sizeBytes, count), name, ...parts] : [base.subarray(at, end)])
      writeFileSync(file, part);
  }
  writeFileSync(file, Buffer.alloc(8, 0xff));
  closeSync(file);
}

/** From launch until the node serves. */
async function importOf(path) {
  const port = await freePorts(1);
  return inScratchFolder((folder) => {
    const args = ['node', '--snapshot', path, '--data-dir', folder, '--port', `${port}`, '--log-level', 'error'];
    const startMs = performance.now();
    return whileRunning(args, async ({ pid }) => {
      await waitFor(() => call(`http://127.0.0.1:${port}`, 'get_info'), 100, IMPORT_LIMIT_MS);
      return { seconds: (performance.now() - startMs) / 1000, cpu: cpuSeconds(pid), peakMb: memoryMb(pid, 'VmHWM') };
    });
  });
}

const SHAPES = {
  'rows of 100 bytes, 100 to a table': { rowsPerTable: 100, rowBytes: 100 },
  'token balances, each in its own table': { rowsPerTable: 1, rowBytes: 16 },
  'rows of 100 bytes in one table, each with a secondary key': { rowBytes: 100, isIndexed: true },
};

export async function snapshot(runs) {
  const results = [];
  for (const [label, shape] of Object.entries(SHAPES)) {
    const withRows = (count) =>
      inScratchFolder(async (folder) => {
        const path = join(folder, 'snapshot.bin');
        makeSnapshot(path, count, { rowsPerTable: count, ...shape });
        const imports = await repeat(runs, () => importOf(path));
        return (field) => median(imports.map((each) => each[field]));
      });
    const [few, many] = [await withRows(200_000), await withRows(2_000_000)];
    const rate = (field) => Math.round(2_000_000 / many(field)).toLocaleString('en-US');
    results.push(
      {
        work: `import 2,000,000 ${label}`,
        figure: `${rate('seconds')} a second, and ${rate('cpu')} a second of CPU`,
        target: '100,000 or more',
      },
      {
        work: 'its peak memory, against 200,000',
        figure: `${many('peakMb').toFixed(0)} MB against ${few('peakMb').toFixed(0)} MB`,
        ratio: (many('peakMb') / few('peakMb')).toFixed(2),
        target: 'about 1',
      },
    );
  }
  return results;
}
