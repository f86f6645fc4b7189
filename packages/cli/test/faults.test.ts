import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const LIBRARY = join(ROOT, 'examples/scenarios');

test('every scenario of the library passes', async () => {
  const files = readdirSync(LIBRARY).map((file) => join(LIBRARY, file));
  const { stdout, stderr } = await new User().run('run', ...files);
  expect(stdout + stderr).toContain(`\n${files.length} passed, 0 failed`);
});

test('a scenario runs on real processes', async () => {
  const user = new User();
  user.write(
    'real.yaml',
    `network: { producers: 1, relays: 1 }
accounts: { alice: { balance: 2.0000 SYS } }
steps:
  - partition: [relay.a]
  - send: { via: relay.a, label: pay, action: eosio.token::transfer, as: alice, data: [alice, eosio, 1.0000 SYS, ''] }
  - kill: producer.a
  - start: producer.a
  - expect: { on: relay.a, transaction: { pay: pending }, for: 1s }
  - heal
  - expect: { transaction: { pay: irreversible } }
  - wipe: relay.a
  - start: relay.a
  - expect: { agreement: true }
  - lie: { producer.a: false-root }
  - expect: { on: relay.a, log: [refused a block, action root] }
`,
  );
  const { stdout, stderr } = await user.run('run real.yaml --real');
  expect(stdout + stderr).toContain('\n1 passed, 0 failed');
});

test('a failure gives its step, its line and where each node stands, also as JUnit', async () => {
  const user = new User();
  const steps = 'steps:\n  - kill: producer.a\n  - expect: { head: moving, within: 3s }';
  user.write('halt.yaml', `name: "<a> & \\e[31m"\nnetwork: { producers: 1 }\n${steps}`);
  user.write('calm.yaml', 'steps: [heal]');
  const { status, stdout } = await user.run('run halt.yaml calm.yaml --junit out.xml');
  expect(status).toBe(1);
  expect(stdout).toContain('✗ <a> & \\u001b[31m');
  expect(stdout).toMatch(/halt.yaml:5: step 2 \(expect\) failed: after 3 s, on relay.a the head is \d+, and has not/);
  expect(stdout).toMatch(/relay.a +head +\d+ \w{8} +irreversible +\d+ \w{8}\n +producer.a +down\n/);
  expect(stdout).toContain('1 passed, 1 failed');

  const xml = user.read('out.xml');
  expect(xml).toContain('<testsuite name="oribi run" tests="2" failures="1"');
  expect(xml).toContain('<testcase name="&#60;a&#62; &#38; \\u001b[31m"');
  expect(xml).toMatch(/<failure message="after 3 s, .*">halt.yaml:5: /);
});

test('a mistake in any file stops all before they start', async () => {
  const user = new User();
  user.write('good.yaml', 'steps: [heal]');
  user.write('bad.yaml', 'steps:\n  - heal\n  - kill: relay.z');
  expect(await user.run('run good.yaml bad.yaml none.yaml')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /^Error: bad.yaml:3:5: there is no node .*\nError: cannot read none.yaml: no such file/,
    ),
  });
});

test('30 seeds pass, and a seed gives the same history again, on another thread and with nothing before it', async () => {
  const user = new User();
  const all = await user.run('simulate --seeds 30 --jobs 1');
  expect(all.stdout + all.stderr).toContain('\n30 passed, 0 failed');
  const [again] = (await user.succeeds('simulate --seeds 2 --first-seed 10 --jobs 2')).split('\n');
  expect(again).toMatch(/^✓ seed 1[01] \(.* history \w{8}\)$/);
  expect(all.stdout).toContain(again);
}, 600_000);
