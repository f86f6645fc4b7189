// Savanna's rules on chains of empty blocks. The chain package holds them against blocks that nodeos made.
import { BlsPrivateKey, codecs, FEATURE_NAMES, ZERO_CHECKSUM } from '@oribi/protocol';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  beginHeader,
  decideVote,
  finalizerPoliciesOf,
  firstSafetyRecord,
  makeHeader,
  protocolAfter,
  rankOf,
  signHeader,
  signVote,
  validateHeader,
  VotePool,
  withActions,
} from '../src/index.ts';
import { makeExtension } from '../src/extensions.ts';
import { CERTIFICATE, FINALITY } from '../src/savanna/extension.ts';
import { applyDiff, diffLists } from '../src/savanna/list-diff.ts';
import { after, digestOf, genesis, keyOf, refusalOf, scheduleOf } from './headers.ts';

const keys = Object.fromEntries([...'abcde'].map((name) => [name, BlsPrivateKey.fromSeed(name)]));
const ROOTS = { transactionRoot: ZERO_CHECKSUM, actionRoot: ZERO_CHECKSUM, finalityActionRoot: ZERO_CHECKSUM };

const setOf = (names, threshold) => ({
  threshold,
  finalizers: [...names].map((name) => ({ description: Buffer.from(name), weight: 1n, key: keys[name].publicKey })),
});

/** `votes` has a letter for each finalizer that votes: a capital for a strong vote, and a small one for a weak. */
function certify(block, votes) {
  const tally = new VotePool().tallyOf(block);
  tally.count([...votes].map((letter) => signVote(keys[letter.toLowerCase()], block, letter < 'a')));
  return tally.certificate();
}

function build(previous, { slots = 1, change = {}, ...content } = {}) {
  const pending = beginHeader(previous, previous.header.timestamp + slots, 0);
  const header = makeHeader(pending, { ...ROOTS, newFeatures: [], ...content });
  const { headerState, ...signed } = signHeader(pending, header, [keyOf('eosio')], content.certificate);
  return { block: { header: { ...header, ...change }, transactions: [], ...signed }, headerState };
}

const child = (previous, options) =>
  withActions(previous, validateHeader(previous, build(previous, options).block).headerState, ROOTS);
const certified = (previous, votes = 'ABC', options = {}) =>
  child(previous, { certificate: certify(previous, votes), ...options });
const verdict = (previous, options, extensions = undefined) =>
  refusalOf(() => {
    const { block } = build(previous, options);
    validateHeader(previous, { ...block, block_extensions: extensions ?? block.block_extensions });
  });

const dpos = after(genesis, { newFeatures: FEATURE_NAMES.map(digestOf) });
const savannaGenesis = child(dpos, { newFinalizers: setOf('abcd', 3n) });
const critical = child(savannaGenesis);
const first = child(critical);
const second = certified(first);
const third = certified(second);

describe('the transition', () => {
  it('hands over once DPoS has made the genesis block irreversible', () => {
    const states = [savannaGenesis, critical, first, second, third];
    expect(states.map((state) => finalizerPoliciesOf(state)?.active.generation)).toEqual([undefined, 1, 1, 1, 1]);
    expect(states.map(({ number, irreversibleNumber }) => `${number}:${irreversibleNumber}`).join(' ')).toBe(
      '3:2 4:3 5:3 6:3 7:5',
    );
  });

  it.each([
    ['goes back to DPoS', savannaGenesis, { header_extensions: [] }, /lacks the finality extension/],
    ['comes too early', savannaGenesis, { schedule_version: 2 ** 31 }, /names schedule version/],
    ['stays with DPoS', critical, { schedule_version: 0 }, /Savanna has taken over/],
  ])('refuses a block that %s', (_, previous, change, refusal) => {
    expect(verdict(previous, { change })).toMatch(refusal);
  });

  it('is not begun by an honest producer while a schedule is pending', () => {
    const announced = after(dpos, { newSchedule: scheduleOf(1, ['ann', 'bob']) });
    let state = announced;
    while (state.activeSchedule.version === 0) state = after(state);
    const waiting = after(state, { newSchedule: scheduleOf(2, ['ann']) });
    const obstacleAfter = (previous) =>
      protocolAfter(previous).obstacleToFinalizers(beginHeader(previous, previous.header.timestamp + 1, 0));
    expect([obstacleAfter(state), obstacleAfter(waiting)]).toEqual([undefined, expect.stringMatching(/2 is pending/)]);
  });
});

describe('a block is refused', () => {
  const good = certify(third, 'ABC');
  const claiming = (blockNumber, isStrong) => ({
    change: { header_extensions: [makeExtension(FINALITY, { claim: { blockNumber, isStrong } })] },
  });
  const withQuorum = (change) => ({ certificate: { ...good, active: { ...good.active, ...change } } });
  const bits = (text) => [...text].map((digit) => digit === '1');

  it.each([
    ['a claim that goes back', claiming(5, true), /^invalid_qc_claim: .* goes back/],
    ['a claim that grows weaker', claiming(6, false), /^invalid_qc_claim: .* goes back/],
    ['a claim of itself', claiming(8, true), /^invalid_qc_claim: .* not one of its ancestors/],
    ['confirmations', { change: { confirmed: 1 } }, /Savanna has no confirmations/],
    ['another finality root', { change: { action_mroot: 'ab'.repeat(32) } }, /has the finality root abab/],
    ['too few votes', withQuorum({ strong: bits('1100') }), /^invalid_qc: .* weigh 2, and policy 1 needs 3/],
    ['no votes', withQuorum({ strong: undefined }), /^invalid_qc: .* weigh 0/],
    ['a list of another length', withQuorum({ strong: bits('11100') }), /^invalid_qc: .* lists 5 finalizers/],
    ['a finalizer counted twice', withQuorum({ strong: bits('1100'), weak: bits('0100') }), /both a strong and a weak/],
    ['votes that others signed', withQuorum({ strong: bits('1101') }), /^invalid_qc_signature/],
    ["another block's votes", withQuorum(certify(second, 'ABC').active), /^invalid_qc_signature/],
    ['weak votes listed as strong', withQuorum({ signature: certify(third, 'abc').active.signature }), /_signature/],
    ['a quorum of no policy', { certificate: { ...good, pending: good.active } }, /none was pending/],
    ['a certificate that says nothing new', { certificate: certify(second, 'ABD') }, /must not carry one/],
  ])('for %s', (_, options, refusal) => {
    expect(verdict(third, options)).toMatch(refusal);
  });

  it('for a claim that its certificate does not bear out', () => {
    const weak = [makeExtension(CERTIFICATE, certify(third, 'ABc'))];
    expect(verdict(third, { certificate: good })).toBe('accepted');
    expect(verdict(third, { certificate: good }, [])).toMatch(/and carries none/);
    expect(verdict(third, { certificate: good }, weak)).toMatch(/claims a strong .* carries a weak/);
  });
});

describe('while a policy is pending', () => {
  let pending = certified(third, 'ABC', { newFinalizers: setOf('cde', 2n) });
  while (!finalizerPoliciesOf(pending).pending) pending = certified(pending);

  it('a certificate needs a quorum of each policy', () => {
    expect([certify(pending, 'ABC'), certify(pending, 'CDE')]).toEqual([undefined, undefined]);
    const certificate = certify(pending, 'ABCE');
    expect(verdict(pending, { certificate })).toBe('accepted');
    expect(verdict(pending, { certificate: { ...certificate, pending: undefined } })).toMatch(
      /lacks the votes of policy 2/,
    );
  });

  it('a finalizer of both stands the same in each, even where one has a strong quorum without it', () => {
    const certificate = certify(pending, 'ABCd');
    expect(verdict(pending, { certificate })).toBe('accepted');
    const torn = { ...certificate, active: certify(pending, 'ABCE').active };
    expect(verdict(pending, { certificate: torn })).toMatch(/vote one way in one policy/);
  });
});

describe('a finalizer', () => {
  function votesOn(...blocks) {
    let record = firstSafetyRecord(savannaGenesis);
    return blocks.map((block) => {
      const decision = decideVote(record, block);
      record = decision?.record ?? record;
      return decision ? (decision.isStrong ? 'strong' : 'weak') : 'none';
    });
  }

  it('votes only forward in time', () => {
    expect(votesOn(first, second, second, child(first), third)).toEqual(['strong', 'strong', 'none', 'none', 'strong']);
  });

  it('votes weakly after leaving a branch, until a certificate is newer than its last vote there', () => {
    const rival = certified(second, 'ABC', { slots: 2 });
    const uncertified = child(rival);
    const joined = certified(uncertified, 'abc');
    expect(votesOn(third, rival, uncertified, joined)).toEqual(['strong', 'weak', 'weak', 'strong']);
    expect([joined, certified(joined)].map((state) => state.irreversibleNumber)).toEqual([5, uncertified.number]);
  });

  it('keeps to its lock, until a newer certificate frees it', () => {
    const rival = certified(first, 'ABC', { slots: 5 });
    const freeing = certified(rival, 'abc');
    expect(votesOn(third, rival, freeing)).toEqual(['strong', 'none', 'strong']);
  });
});

it('the branch with the newer certificate wins, however short', () => {
  const long = child(child(child(third, { slots: 9 })));
  expect(rankOf(certified(third, 'abc'))).toBeGreaterThan(rankOf(long));
  expect(rankOf(long)).toBeGreaterThan(rankOf(child(third)));
  expect(rankOf(critical)).toBeGreaterThan(rankOf(after(after(after(dpos)))));
});

it("a policy's diff leads from any list to any other, and one with a bad place is refused", () => {
  const lists = fc.array(fc.nat(5), { maxLength: 8 });
  const property = fc.property(lists, lists, (from, to) => {
    expect(applyDiff(from, diffLists(codecs.uint8, from, to))).toEqual(to);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  for (const removed of [[2], [1, 0], [0, 0]])
    expect(() => applyDiff([7, 8], { removed, inserted: [] })).toThrow(/place/);
  expect(() => applyDiff([7], { removed: [], inserted: [{ index: 2, item: 8 }] })).toThrow(/place/);
});
