// Runs the commands that the pages show. Only ports differ, since a test takes free ones.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { call, Oribi, oribi, ROOT, scratchFolder } from './support/cluster.ts';

function commandsOf(page) {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/```sh\n(.*?)\n```/gs);
  return [...blocks].flatMap(([, block]) => block.split('\n'));
}

const argumentsOf = (line) => line.split(' ').slice(1);

async function serve(line, cwd) {
  const command = new Oribi([...argumentsOf(line), '--port', 0], { cwd });
  const [url] = await command.until(() => /http:[\d/.:]+(?=\n|",".*serving)/.exec(command.stdout));
  return { command, url };
}

async function succeeds(line, cwd) {
  const { status, stdout, stderr } = await oribi(argumentsOf(line), { cwd });
  expect(status, `${line}: ${stderr}`).toBe(0);
  return stdout;
}

it('running.md', async () => {
  const cwd = scratchFolder();
  const [up, ...rest] = commandsOf('running.md');
  const [late, lone] = [rest.pop(), rest.pop()];
  const cluster = await serve(up, cwd);
  await cluster.command.until(() => existsSync(join(cwd, '.oribi/cluster.json')));
  const outputs = [];
  for (const line of rest) outputs.push(await succeeds(line, cwd));
  expect(outputs).toEqual([
    expect.stringMatching(/^relay\.a +live +\d+.*finality needs 3 of 4/ms),
    'killed producer.a, producer.b\n',
    expect.stringContaining('running: relay.a, producer.a, producer.b'),
    'partition: producer.a, producer.b | relay.a, producer.c, producer.d\n',
    expect.stringContaining('nothing from relay.a reaches producer.a, producer.b, producer.c, producer.d'),
    'every link is healed\n',
    expect.stringMatching(/info +producer\.a +the node is serving/),
  ]);
  await succeeds('oribi stop', cwd);
  expect(await cluster.command.exited).toBe(0);

  const first = await serve(lone, cwd);
  const second = await serve(late.replace('http://127.0.0.1:8888', first.url), cwd);
  await second.command.until(async () => (await call(second.url, '/v1/oribi/status')).condition === 'live');
  expect(await succeeds(`oribi -u ${second.url} status`, cwd)).toMatch(/^node +live/m);
});

it('performance.md', async () => {
  const cwd = scratchFolder();
  const { url } = await serve('oribi node', cwd);
  const line = commandsOf('performance.md').at(-1).replace('http://127.0.0.1:8888', url).replace('10000', '300');
  expect(await succeeds(line, cwd)).toMatch(/^\d+ transfers a second; p50 .* slots missed\n$/);
});

it('block-logs.md', async () => {
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, 'fixtures'), join(cwd, 'fixtures'), 'junction');
  const read = (path) => readFileSync(join(cwd, path));
  const [verify, list, importing, exporting, ...more] = commandsOf('block-logs.md');
  expect(more).toEqual([]);
  expect(await succeeds(verify, cwd)).toMatch(/^verified 1,319 blocks and 684 transactions/);
  expect(await succeeds(list, cwd)).toBe(String(read('fixtures/chain/blocks.txt')));
  expect(await (await serve(importing, cwd)).command.stop()).toBe(0);
  await succeeds(exporting, cwd);
  for (const file of ['blocks.log', 'blocks.index'])
    expect(read(`exported/${file}`).equals(read(`fixtures/chain/${file}`))).toBe(true);
});
