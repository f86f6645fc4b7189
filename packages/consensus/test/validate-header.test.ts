import {
  codecs,
  encode,
  FEATURE_NAMES,
  featureNamed,
  NO_BYTES,
  producerScheduleCodec,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import { featuresActivatedBy, validateHeader } from '../src/index.ts';
import {
  after,
  afterTurns,
  classic,
  digestOf,
  genesis,
  keyOf,
  modern,
  produce,
  promote,
  refusalOf,
  scheduleOf,
} from './headers.ts';

/** The verdict on an honest next block with `changes` made to its header. */
function verdict(previous, changes) {
  const { block } = produce(previous);
  return refusalOf(() => validateHeader(previous, { ...block, header: { ...block.header, ...changes } }));
}

const activation = (...digests) => ({ type: 0, data: encode(codecs.list(codecs.checksum256), digests) });
const change = (version) => ({ type: 1, data: encode(producerScheduleCodec, scheduleOf(version, ['ann'])) });
const legacy = (version) => ({
  version,
  producers: [{ producer_name: 'ann', block_signing_key: keyOf('ann').publicKey }],
});

const trio = afterTurns(promote(modern, scheduleOf(1, ['ann', 'ben', 'cat'])), ['ann', 'ben', 'cat']);

describe('a header', () => {
  it('gives the validator the state that its producer has', () => {
    const { block, headerState } = produce(trio);
    expect(validateHeader(trio, block).headerState).toEqual(headerState);
  });

  it.each([
    [
      'has its parent’s slot',
      { timestamp: trio.header.timestamp },
      /^block_validate_exception: .* not after its parent/,
    ],
    ['has another parent', { previous: modern.id }, /^unlinkable_block_exception/],
    ['is out of turn', { producer: 'ann' }, /^wrong_producer: block \d+ is by ann, but the slot at .* is cat's/],
    ['confirms a block twice', { confirmed: 1 }, /^producer_double_confirm: cat confirms 1 .* may confirm only 0/],
    ['names an old schedule', { schedule_version: 0 }, /^producer_schedule_exception: .* but version 1 is active/],
    ['was altered after signing', { action_mroot: modern.id }, /^wrong_signing_key: .* was altered/],
  ])('is refused if it %s', (_, changes, refusal) => {
    expect(verdict(trio, changes)).toMatch(refusal);
  });

  it.each([
    ['of an unknown type', [{ type: 3, data: NO_BYTES }], /type 3 is not supported/],
    ['that repeats', [change(1), change(1)], /type 1 appears twice/],
    ['out of order', [change(1), activation(digestOf('GET_SENDER'))], /type 0 must come before that of type 1/],
    ['that is cut short', [{ type: 1, data: NO_BYTES }], /schedule change extension: the data ends early/],
  ])('is refused for an extension %s', (_, header_extensions, refusal) => {
    expect(verdict(modern, { header_extensions })).toMatch(/^invalid_block_header_extension/);
    expect(verdict(modern, { header_extensions })).toMatch(refusal);
  });
});

describe('features', () => {
  it('may all be activated by one block, each after those that it needs', () => {
    const digests = FEATURE_NAMES.map((name) => featureNamed(name).digest);
    const { block } = produce(classic, { newFeatures: digests });
    expect(featuresActivatedBy(block.header)).toEqual(digests);
    expect(validateHeader(classic, block)).toMatchObject({ newFeatures: digests, headerState: { features: digests } });
  });

  it.each([
    ['none', [], /^ill_formed_protocol_feature_activation: .* is empty/],
    ['one twice', ['GET_SENDER', 'GET_SENDER'].map(digestOf), /^ill_formed_protocol_feature_activation: .* twice/],
    ['an unknown one', [ZERO_CHECKSUM], /^protocol_feature_exception: no protocol feature has the digest 0000/],
    ['an active one', [digestOf('WTMSIG_BLOCK_SIGNATURES')], /^protocol_feature_exception: .* already active/],
    [
      'one before its dependency',
      ['NO_DUPLICATE_DEFERRED_ID', 'REPLACE_DEFERRED'].map(digestOf),
      /^protocol_feature_exception: .* needs REPLACE_DEFERRED/,
    ],
  ])('are refused when a header lists %s', (_, digests, refusal) => {
    expect(verdict(modern, { header_extensions: [activation(...digests)] })).toMatch(refusal);
  });
});

describe('a new schedule', () => {
  const newSchedule = scheduleOf(1, ['ann']);

  it('travels in new_producers until weighted signing is active, and then in an extension', () => {
    const [early, late] = [classic, modern].map((previous) => produce(previous, { newSchedule }).block);
    expect(early.header).toMatchObject({ new_producers: legacy(1), header_extensions: [] });
    expect(late.header).toMatchObject({ new_producers: undefined, header_extensions: [change(1)] });
    expect(validateHeader(classic, early).headerState.pendingSchedule.schedule).toEqual(newSchedule);
    expect(validateHeader(modern, late).headerState.pendingSchedule.schedule).toEqual(newSchedule);
  });

  it('keeps the old form in the block that activates weighted signing', () => {
    const { block } = produce(classic, { newSchedule, newFeatures: [digestOf('WTMSIG_BLOCK_SIGNATURES')] });
    expect(block.header.new_producers).toEqual(legacy(1));
  });

  it('cannot give a producer two keys in the old form', () => {
    const keys = ['ann', 'ben'].map((name) => ({ key: keyOf(name).publicKey, weight: 1 }));
    const producers = [{ producer_name: 'ann', authority: { threshold: 1, keys } }];
    expect(() => produce(classic, { newSchedule: { version: 1, producers } })).toThrow(
      /ann must sign with a single key/,
    );
  });

  it.each([
    ['in the retired form', modern, { new_producers: legacy(1) }, /has retired/],
    ['in the new form too early', classic, { header_extensions: [change(1)] }, /before WTMSIG_BLOCK_SIGNATURES/],
    ['that skips a version', modern, { header_extensions: [change(2)] }, /of version 2, where 1 is due/],
    ['in a block that promotes one', genesis, { new_producers: legacy(1) }, /in the same block/],
    [
      'while one is pending',
      after(trio, { newSchedule: scheduleOf(2, ['ben']) }),
      { header_extensions: [change(2)] },
      /while version 2 is still pending/,
    ],
  ])('is refused %s', (_, previous, changes, refusal) => {
    expect(verdict(previous, changes)).toMatch(/^producer_schedule_exception/);
    expect(verdict(previous, changes)).toMatch(refusal);
  });
});
