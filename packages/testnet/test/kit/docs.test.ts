import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder } from './support.ts';

const ROOT = join(import.meta.dirname, '../../../..');

beforeAll(() => promisify(execFile)(process.execPath, [join(ROOT, 'scripts/build'), '--library']));

/** A user's folder, in which `oribi` is the built package. */
function project() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/oribi'), 'junction');
  symlinkSync(
    join(ROOT, 'packages/testnet/node_modules/@wharfkit'),
    join(folder, 'node_modules/@wharfkit'),
    'junction',
  );
  return folder;
}

const node = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd });

it.each(['README.md', 'docs/kit.md', 'docs/from-vert.md'])(
  'runs the examples of %s, which print nothing and need no close',
  async (page) => {
    const examples = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```js\n(.*?)^```/gms)];
    const script = [...examples.map(([, code]) => code), 'await net.listen();', "console.log('done');"].join('\n');
    expect(await node(project(), '--input-type=module', '-e', script)).toEqual({ stdout: 'done\n', stderr: '' });
  },
);

it('passes the consensus examples, under one seed', async () => {
  const folder = project();
  symlinkSync(join(ROOT, 'node_modules/vitest'), join(folder, 'node_modules/vitest'), 'junction');
  const filter = (path) => !path.endsWith('node_modules');
  cpSync(join(ROOT, 'examples/consensus'), folder, { recursive: true, filter });
  const { stdout } = await node(folder, join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json');
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 6, numFailedTests: 0 });
});

it("passes the indexer's test, in which a stock reader follows a partition and a crash", async () => {
  const folder = project();
  symlinkSync(join(ROOT, 'packages/testnet/node_modules/@eosrio'), join(folder, 'node_modules/@eosrio'), 'junction');
  cpSync(join(ROOT, 'examples/indexer'), folder, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  const { stdout } = await node(folder, '--test', '--test-reporter=tap');
  expect(stdout).toMatch(/# pass 1\n# fail 0/);
});

it("builds the example's contract, and passes its tests", async () => {
  const folder = project();
  cpSync(join(ROOT, 'examples/vault'), folder, { recursive: true, filter: (path) => !path.endsWith('node_modules') });
  await node(folder, join(ROOT, 'packages/contracts/node_modules/assemblyscript/bin/asc.js'));
  const { stdout } = await node(folder, '--test', '--test-reporter=tap');
  expect(stdout).toMatch(/# pass [1-9]\d*\n# fail 0/);
});
