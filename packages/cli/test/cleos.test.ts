import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const [{ files }, ...steps] = readFileSync(join(ROOT, 'fixtures/cleos.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line, (_, value) => (value === '<any>' ? expect.anything() : value)));

/** What a command did, in the terms that cleos's results were recorded in. */
function resultOf({ status, stdout }) {
  const output = /^[[{]/.test(stdout) ? JSON.parse(stdout) : stdout;
  const sent = output.processed?.action_traces
    .filter((trace) => trace.creator_action_ordinal === 0)
    .map(({ act }) => ({
      action: `${act.account}::${act.name}`,
      declared: act.authorization.map(({ actor, permission }) => `${actor}@${permission}`),
      data: act.hex_data ?? act.data,
    }));
  return { ok: status === 0, sent, output };
}

test('every recorded command line does what it did in cleos', { timeout: 400_000 }, async () => {
  const user = new User((await startCluster(['--producers', 1, '--relays', 0])).url);
  for (const [name, hex] of Object.entries(files)) user.write(name, Buffer.from(hex, 'hex'));
  expect.assertions(85);
  for (const { args, expect: expected, wait_ms } of steps) {
    if (wait_ms) await sleep(wait_ms);
    if (!args) continue;
    const outcome = await user.runWith(args.map((arg) => arg.replace(/\{file:(.+)\}/, (_, name) => user.read(name))));
    expect(resultOf(outcome), `oribi ${args.join(' ')}\n${outcome.stderr}`).toMatchObject(expected);
  }
});
