import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const NETWORK = 'network: { producers: 1, relays: 1 }\nsteps:\n';
const FAILS = '  - expect: { schedule: [eosio], within: 0 }';

test('each seed has its result in JSON, and its own artifacts', async () => {
  const user = new User();
  user.write('a.yaml', NETWORK + FAILS);
  const { status, stdout } = await user.run('run a.yaml --seed 7 --seeds 2 --json --artifacts out');
  const run = (seed) => ({ seed, failure: { line: 3 }, artifacts: join('out', `a-seed-${seed}`) });
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { passed: 0, failed: 2, runs: [run(7), run(8)] }]);
  expect(user.read('out/a-seed-8/timeline.txt')).toContain('step 1 (expect) failed');
  const real = await user.run('run a.yaml --real --seeds 2');
  expect(real.stderr).toContain('--seeds has no effect');
  expect(real.stdout).not.toContain('seed');
});

// Windows cannot send a process its Ctrl-C.
test.skipIf(process.platform === 'win32').each([[[]], [['--real']]])(
  'a failed run %j is held open with its dashboard, and keeps its logs',
  async (flags) => {
    const user = new User();
    const forced = 'forced_by: producer.a, action: eosio::reqauth, as: eosio, data: [eosio], refused: {}';
    user.write('a.yaml', `${NETWORK}  - send: { ${forced} }\n${FAILS}`);
    const args = [join(ROOT, 'dist/oribi.cjs'), 'run', 'a.yaml', '--pause', '--artifacts', 'out', ...flags];
    const child = spawn(process.execPath, args, { cwd: user.folder });
    onTestFinished(() => void child.kill());
    let said = '';
    child.stderr.on('data', (text) => (said += text));
    while (!said.includes('Ctrl-C ends it')) await once(child.stderr, 'data');

    const urlOf = (name) => new RegExp(`${name} +(http://[\\d.:]+)`).exec(said)[1];
    expect(await (await fetch(urlOf('dashboard'))).text()).toContain('<html');
    const { alarms } = await (await fetch(`${urlOf('relay.a')}/v1/oribi/get_events`, { method: 'POST' })).json();
    expect(alarms).toContainEqual(expect.objectContaining({ kind: 'block-refused', producer: 'producer.a' }));
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([1, null]);
    expect(user.read('out/a/relay.a.log')).toContain('refused a block');
    expect(user.read('out/a/timeline.txt')).toMatch(/refusal +relay.a.*step 2 \(expect\) failed/s);
  },
);
