import { validateBlock } from '@oribi/chain';
import { encode, signedBlockCodec } from '@oribi/protocol';
import { expect, test, vi } from 'vitest';
import { producerThat } from '../src/index.ts';
import { startVirtual, until } from './support/virtual.ts';

const authorization = vi.hoisted(() => ({ isChecked: true }));
vi.mock('@oribi/auth', async (original) => {
  const auth = await original<typeof import('@oribi/auth')>();
  const switchable =
    (check) =>
    (...args) =>
      authorization.isChecked && check(...args);
  return {
    ...auth,
    checkAuthorization: switchable(auth.checkAuthorization),
    checkInlineAuthorization: switchable(auth.checkInlineAuthorization),
  };
});

async function startWithLiar(lie) {
  const logged = [];
  const record = (fields, message) => logged.push({ ...fields, message });
  const quiet = { debug() {}, info() {}, warn() {}, error() {} };
  const logFor = (name) => (name === 'relay.a' ? { ...quiet, info: record, warn: record, error: record } : quiet);
  const cluster = await startVirtual({ logFor });
  cluster.node('producer.b').produceAs(producerThat(lie));
  const logLine = async (message) => {
    await until(cluster, () => logged.some((line) => line.message === message));
    return logged.find((line) => line.message === message);
  };
  return { cluster, honest: cluster.node('relay.a').relay, logLine };
}

async function expectFinalityToPass(cluster, { ledger }) {
  const { number } = ledger.head.headerState;
  await until(cluster, () => ledger.irreversible.number > number);
}

test.each([
  ['under-signed', 'unsatisfied_authorization', /liar.victim@active, and its signatures do not satisfy/],
  ['unlinked-permission', 'irrelevant_auth_exception', /liar.victim@unlinked/],
  ['ungranted-inline', 'unsatisfied_authorization', /liar.code may not act as liar.victim@active/],
])('only the authorization check stands between the lie %s and the chain', async (lie, error, reason) => {
  const { honest, logLine } = await startWithLiar(lie);
  let forged, parent;
  honest.events.once('blockRefused', (block) => {
    [forged, parent] = [block, honest.ledger.tree.get(block.header.previous)];
  });
  expect(await logLine('refused a block')).toMatchObject({ error, reason: expect.stringMatching(reason) });

  authorization.isChecked = false;
  try {
    expect(validateBlock(parent, forged, encode(signedBlockCodec, forged)).headerState.header).toEqual(forged.header);
  } finally {
    authorization.isChecked = true;
  }
});

test.each([
  ['false-root', 'block_validate_exception', /action root/],
  ['out-of-turn', 'wrong_producer', /by producer.b, but the slot at .* is producer.c's/],
])('honest nodes refuse the lie %s, say why, and go on', async (lie, error, reason) => {
  const { cluster, honest, logLine } = await startWithLiar(lie);
  const refusal = await logLine('refused a block');
  expect(refusal).toMatchObject({ producer: 'producer.b', error, reason: expect.stringMatching(reason) });
  await expectFinalityToPass(cluster, honest);
  expect(honest.ledger.has(refusal.id)).toBe(false);
});

test('double signing is reported with both headers', async () => {
  const { cluster, honest, logLine } = await startWithLiar('double-sign');
  const { headers } = await logLine('a producer signed two blocks for one slot');
  const [first, second] = headers;
  expect(second).toMatchObject({ producer: 'producer.b', timestamp: first.timestamp });
  expect(second.id).not.toBe(first.id);
  expect(second.producer_signature).toMatch(/^SIG_K1_/);
  await expectFinalityToPass(cluster, honest);
});

test('withheld blocks come out late and undo the next producer’s first four', async () => {
  const { cluster, honest, logLine } = await startWithLiar('withhold');
  expect(await logLine('switched to another fork')).toMatchObject({ producer: 'producer.b', undone: 4 });
  await expectFinalityToPass(cluster, honest);
});
