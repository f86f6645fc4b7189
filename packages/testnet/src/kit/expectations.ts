import { asList, asString, authorityToJson, isJsonObject, OribiError, parseChecksum256 } from '@oribi/protocol';
import { CONDITIONS } from '../expect/conditions.ts';
import { patienceMs, POLL_MS } from '../steering/session.ts';
import { readAuthority } from './authority.ts';
import { fail } from './errors.ts';
import { plain, withFields } from './input.ts';
import type { TestChain } from './test-chain.ts';
import { durationMs } from './time.ts';
import type { Expectations } from './types/consensus.ts';
import { describeNodes } from './waiting.ts';

function runningNodes(testChain: TestChain, names: readonly string[] | undefined): string[] {
  if (names) return names.map((name) => testChain.relay(name).name);
  testChain.relay();
  return testChain.cluster.nodes.flatMap(({ relay }) => relay?.name ?? []);
}

async function waitForConditions(testChain: TestChain, given: unknown): Promise<void> {
  const { expectationSchema, planExpectation, readBy } = await import('../expect/index.ts');
  const { session, cluster, keyring } = testChain;
  if (!isJsonObject(given)) fail('waitUntil takes conditions, such as { agreement: true }, or a function');
  const asText = (time: unknown): unknown =>
    time === undefined || typeof time === 'string' ? time : `${durationMs(time, cluster.clock.nowMs())}ms`;
  const content = { ...given, within: asText(given.within), for: asText(given.for) };
  const expectation = readBy(expectationSchema, { content, fail: (_, message) => fail(message) }, 'the conditions');
  for (const id of Object.keys(expectation.transaction ?? {})) parseChecksum256(id);
  const wait = planExpectation(expectation, {
    nodesOf: (on) => runningNodes(testChain, on),
    authorityOf: (authority) => authorityToJson(readAuthority(authority, keyring)),
    rowsOf: (rows) => rows,
  });
  session.accepted.clear();
  for (const { node, packed } of testChain.sent.all)
    session.accepted.set(node, (session.accepted.get(node) ?? new Set<string>()).add(packed.id));
  await wait(session).catch((error: unknown) => {
    if (!(error instanceof OribiError && error.code === 'expectation_failed')) throw error;
    fail(error.message + describeNodes(cluster), 'expectation_failed');
  });
}

/** The function makes calls of its own, so it runs between the calls that move the clock. */
async function waitForTruth(testChain: TestChain, isTrue: () => unknown, within: unknown): Promise<void> {
  const { calls } = testChain;
  const [startMs, limitMs] = await calls.run(() => {
    const { driver } = testChain;
    return [driver.nowMs(), within === undefined ? patienceMs(driver.layout) : durationMs(within, driver.nowMs())];
  });
  while (!(await isTrue())) {
    await calls.run(() => {
      const leftMs = startMs + limitMs - testChain.driver.nowMs();
      if (leftMs <= 0)
        fail(
          `after ${limitMs / 1000} s, the condition does not hold${describeNodes(testChain.cluster)}`,
          'expectation_failed',
        );
      return testChain.driver.wait(Math.min(POLL_MS, leftMs));
    });
  }
}

export function expectationsOf(testChain: TestChain): Expectations {
  const { calls } = testChain;
  return {
    async waitUntil(what, given = {}) {
      const options = calls.runNow(() => withFields("waitUntil's options", given, ['within']));
      if (typeof what === 'function') return waitForTruth(testChain, what, options.within);
      const conditions = calls.runNow(() => plain(what));
      return calls.run(() =>
        waitForConditions(testChain, isJsonObject(conditions) ? { ...options, ...conditions } : conditions),
      );
    },
    hasAgreement: (names) =>
      calls.run(async () => {
        const nodes = runningNodes(testChain, names && asList(asString)(names));
        if (nodes.length < 2) fail('it takes two nodes to agree or not');
        const check = await CONDITIONS.agreement(true, nodes, testChain.session);
        return (await check()) === undefined;
      }),
  };
}
