// Runs the pages about permissions as a reader would, against a real node.
import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { DEV_PUBLIC_KEY } from '@oribi/protocol';
import { beforeAll, expect, test, vi } from 'vitest';
import { ROOT, User } from './support/user.ts';

let url: string;
beforeAll(async () => {
  ({ url } = await startCluster(['--producers', 1, '--relays', 0]));
});

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, block]) => block);

/** The lines shown must come in that order, among any others. `…` stands for any text. */
function patternOf(lines) {
  const escaped = lines.map((line) => line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/ ?… ?/g, '.*'));
  return new RegExp(escaped.map((line) => `^${line}$`).join('[^]*'), 'm');
}

async function runSessions(page, user) {
  const steps = blocksOf(page, 'console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((step) => step.trimEnd().split('\n'));
  const script = steps.map(([command]) => `${command}\necho "@@@ $?"`).join('\n');
  const shell = `exec 2>&1; oribi() { "$0" dist/oribi.cjs "$@"; }\n${script}`;
  symlinkSync(join(ROOT, 'dist'), join(user.folder, 'dist'), 'junction');
  const { stdout } = await promisify(execFile)('bash', ['-c', shell, process.execPath], {
    cwd: user.folder,
    env: user.env,
  });

  const results = [...stdout.matchAll(/(.*?)@@@ (\d+)\n/gs)];
  expect(results).toHaveLength(steps.length);
  for (const [index, [command, ...shown]] of steps.entries()) {
    const [, output, status] = results[index];
    expect(output, command).toMatch(patternOf(shown));
    const showsFailure = /^(Error|single-key|code-grant) /.test(shown[0] ?? '');
    expect(status, `${command}\n${output}`).toBe(showsFailure ? '1' : '0');
  }
  return steps.length;
}

test('the guide to permissions does what it shows', { timeout: 400_000 }, async () => {
  expect(await runSessions('docs/permissions.md', new User(url))).toBeGreaterThan(40);
});

test('the README does what it shows', async () => {
  const cluster = await startCluster(['--producers', 1, '--relays', 0]);
  expect(await runSessions('README.md', new User(cluster.url))).toBe(8);
});

test('the example permissions file is planned, applied and pulled as shown', async () => {
  const user = new User(url);
  user.write('fund.yaml', blocksOf('docs/permissions-file.md', 'yaml')[0]);
  expect(await runSessions('docs/permissions-file.md', user)).toBe(5);
});

test("the library's example runs", async () => {
  const user = new User(url);
  const [example] = blocksOf('docs/auth-library.md', 'js');
  const library = JSON.stringify(join(ROOT, 'packages/auth/src/public.ts'));
  user.write('example.ts', example.replace("'oribi/auth'", library).replace('http://127.0.0.1:8888', url));
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import(pathToFileURL(join(user.folder, 'example.ts')).href);
  expect(log.mock.calls).toEqual([[[DEV_PUBLIC_KEY]], [expect.stringMatching(/^weight-short: eosio@active/)]]);
  log.mockRestore();
});

test('the page on explanations lists every cause', () => {
  const [, type] = /export type Cause =(.*?);/s.exec(read('packages/auth/src/explain/explanation.ts'));
  const [, tables] = read('docs/explanations.md').split('## Causes');
  const names = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name).sort();
  expect(names(tables, /^\| `([\w-]+)`/gm)).toEqual(names(type, /'([\w-]+)'/g));
});
