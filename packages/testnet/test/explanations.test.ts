// Every refusal about authorization that nodeos was recorded making has a cause here, and every fix offered works.
import { explainRefusal, requiredKeys } from '@oribi/auth';
import { everyRecord, PendingBlock } from '@oribi/chain';
import { actionFromJson, PackedTransaction, packedTransactionFromJson, recoverKeys } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { clientOf } from './support/api.ts';
import { allRecordings, replay } from './support/recordings.ts';
import { settle, startVirtual } from './support/virtual.ts';

const ALWAYS_ABOUT_AUTHORIZATION = /auth|permission|_sig$/;
/** These errors have many uses. All count as being about authorization, except for the messages listed. */
const MIXED = ['transaction_exception', 'action_validate_exception'];
const OTHER_MATTERS = [
  /an account needs a name|an account's may have 12|cannot create a name that starts/,
  /there is no account [\w.]+($| to receive the action)/,
  /inline actions are nested|cannot be delayed|NaN/,
];

function isAboutAuthorization({ name, message }) {
  if (ALWAYS_ABOUT_AUTHORIZATION.test(name)) return true;
  return MIXED.includes(name) && !OTHER_MATTERS.some((pattern) => pattern.test(message));
}

/** Sends the fix and then the refused transaction on a copy of the pending state, and returns the cause that is left. */
function causeAfter(fix, packed, pending) {
  const block = new PendingBlock({ ...pending.parent, state: pending.state }, pending.header, 'speculate');
  const everyKey = [...everyRecord(block.state, 'permissions')].flatMap(([, { authority }]) =>
    authority.keys.map(({ key }) => key),
  );
  const actions = fix.actions.map((action) => actionFromJson(action));
  const fixing = PackedTransaction.pack({ ...packed.transaction, actions, delay_sec: 0 }, []);
  expect(
    block.apply({ packed: fixing, keys: requiredKeys(block.state, actions, everyKey, 0) }).error,
    fix.command,
  ).toBeUndefined();

  const keys = recoverKeys(packed.signatures, packed.signingDigest(block.chainId));
  const { error } = block.apply({ packed, keys });
  return error && explainRefusal(block.state, packed, block.chainId, error, keys)?.cause;
}

test('recorded refusals have causes, and their fixes remove them', async () => {
  const causes = new Set();
  const fixed = new Set();
  const mayRefuse = ({ steps }) => steps.some((step) => ALWAYS_ABOUT_AUTHORIZATION.test(step.expect?.error?.name));
  for (const recording of allRecordings().filter(mayRefuse)) {
    const cluster = await startVirtual({ producers: 1, relays: 0, withoutFeatures: recording.withoutFeatures });
    const client = clientOf(cluster);

    async function fetch(path, init) {
      const response = await client.fetch(path, init);
      const answer = JSON.parse(await response.text());
      const refusal = answer.error ?? answer.processed?.except;
      const message = refusal?.details?.[0].message;
      if (!refusal || !(refusal.explanation || isAboutAuthorization({ name: refusal.name, message }))) return response;

      expect(refusal.explanation, `${recording.name}: ${message}`).toBeDefined();
      const { cause, fix } = refusal.explanation;
      causes.add(cause);
      if (fix) {
        const params = JSON.parse(init.body);
        const packed = packedTransactionFromJson(params.transaction ?? params);
        const pending = await settle(cluster, cluster.nodes[0].relay.pending.currentBlock());
        expect(causeAfter(fix, packed, pending), fix.command).not.toBe(cause);
        fixed.add(cause);
      }
      return response;
    }

    await replay(recording, { ...client, fetch });
  }
  expect([...fixed].sort()).toEqual(['below-minimum', 'missing-code-grant', 'ram-short', 'same-transaction']);
  expect([...causes]).toEqual(expect.arrayContaining(['repeated-signature', 'nothing-declared', 'wait-short']));
});
