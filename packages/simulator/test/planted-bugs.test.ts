// The simulator's checks can fail: each bug here is planted in the nodes by a spy, and some early seed must find it.
import { everyRecord } from '@oribi/chain';
import { TransactionContext } from '@oribi/chain/testing/internals';
import { finality, policies, voting } from '@oribi/consensus/testing/internals';
import { Archive, Ledger, RelayNode } from '@oribi/relay';
import { afterEach, expect, test, vi } from 'vitest';
import { runVirtual } from '../src/scenario/drivers/virtual.ts';
import { parseScenario } from '../src/scenario/plan.ts';
import { drawScenario } from '../src/seeds/draw-scenario.ts';
import { fileOfSeed, simulate } from '../src/seeds/simulate.ts';

afterEach(() => vi.restoreAllMocks());

/** Puts `change` in the place of a function, and hands it the original. */
function plant(owner, name, change) {
  const original = owner[name];
  vi.spyOn(owner, name).mockImplementation(function (...args) {
    return change.call(this, original.bind(this), ...args);
  });
}

function skipAuthorizationInBlocks() {
  plant(TransactionContext.prototype, 'authorize', function (authorize, check) {
    if (!this.block.isValidating) authorize(check);
  });
}

function forgetLastSignedSlot() {
  plant(
    Archive.prototype,
    'watermark',
    (watermark, producer) => watermark(producer) && { ...watermark(producer), slot: 0 },
  );
}

function finalizeWithAHalf() {
  const halfOf = (count) => Math.ceil(count / 2);
  plant(finality, 'tallyConfirmations', (tally, previous, confirmed) => {
    // A schedule so short that more than two thirds of it are a half of the true one.
    const length = Math.ceil((halfOf(previous.activeSchedule.producers.length) - 1) * 1.5);
    return tally({ ...previous, activeSchedule: { producers: { length } } }, confirmed);
  });
  plant(finality, 'irreversibleAfter', (_, { lastImplied, proposedIrreversibleNumber }, producer) => {
    const implied = Array.from(lastImplied, ([name, number]) =>
      name === producer ? proposedIrreversibleNumber : number,
    );
    return implied.sort((left, right) => right - left)[halfOf(implied.length) - 1] ?? 0;
  });
}

function keepLinksAcrossForkSwitch() {
  plant(Ledger.prototype, 'link', function (link, block, isFinal) {
    const { head, tree } = this;
    if (block.headerState.header.previous !== head.headerState.id && tree.prefers(block, head))
      for (const [key, kept] of everyRecord(head.state, 'links')) block.state.records.links.set(key, kept);
    return link(block, isFinal);
  });
}

function skipLockCheck() {
  plant(voting, 'decideVote', (decide, record, block) => {
    // Every claim is newer than a lock in slot 0. The true lock is stored as before.
    const decision = decide({ ...record, lock: { ...record.lock, slot: 0 } }, block);
    if (!decision || decision.record.lock.slot > record.lock.slot) return decision;
    return { ...decision, record: { ...decision.record, lock: record.lock } };
  });
}

/** They reach the disk only with an orderly stop. */
function leaveSafetyRecordsUnsynced() {
  plant(RelayNode.prototype, 'start', function (start) {
    const { safetyRecords } = this.ledger;
    const [unsynced, stage] = [new Map(), safetyRecords.stage.bind(safetyRecords)];
    plant(safetyRecords, 'stage', (_, key, record) => unsynced.set(key, record));
    plant(safetyRecords, 'get', (get, key) => unsynced.get(key) ?? get(key));
    plant(this, 'stop', (stop) => {
      for (const [key, record] of unsynced) stage(key, record);
      return stop();
    });
    start();
  });
}

const certifyWithOneVoteTooFew = () => plant(policies, 'weightOf', (weightOf, voters) => weightOf(voters) + 1n);

/** The search begins at the first seed that is known to find the bug, to save time. */
const BUGS = [
  ['no authorization check on blocks', skipAuthorizationInBlocks, /^permissions: /, 1],
  ['no memory of the last signed slot', forgetLastSignedSlot, /^signing: /, 3],
  ['a finality threshold of a half', finalizeWithAHalf, /^(quorum|conflict): /, 1],
  ['a link not undone on a fork switch', keepLinksAcrossForkSwitch, /^state: /, 12],
] as const;

const SAVANNA_BUGS = [
  ['no lock check', skipLockCheck, /^voting: .* against its lock on /, 15],
  ['a safety record that is not synced', leaveSafetyRecordsUnsynced, /^voting: .* no record of its vote /, 1],
  ['a threshold that is one too low', certifyWithOneVoteTooFew, /^quorum: .* strong votes/, 2],
] as const;

async function firstFailure(firstSeed, consensus?) {
  for (let seed = firstSeed; seed <= 50; seed++) {
    const result = await simulate(seed, drawScenario(seed, consensus));
    if (result.outcome.failure) return result;
  }
  throw new Error('no seed up to 50 fails');
}

test.each(BUGS)('the simulator finds %s', async (_, plantBug, finding, firstSeed) => {
  plantBug();
  expect((await firstFailure(firstSeed)).outcome.failure.message).toMatch(finding);
});

test.each(SAVANNA_BUGS)('under Savanna, the simulator finds %s', async (_, plantBug, finding, firstSeed) => {
  plantBug();
  expect((await firstFailure(firstSeed, 'savanna')).outcome.failure.message).toMatch(finding);
});

test('the scenario file of a failure repeats it exactly', async () => {
  forgetLastSignedSlot();
  const found = await firstFailure(3);
  expect(await runVirtual(parseScenario(found.text, fileOfSeed(found.seed)))).toEqual(found.outcome);
});
