import { codecs, encode, NO_BYTES, signatureCodec } from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import { signingDigestOf } from '../src/dpos/finish-header.ts';
import { canSign, validateHeader } from '../src/index.ts';
import { classic, keyOf, modern, produce, promote, refusalOf } from './headers.ts';

const [one, two, three, stranger] = ['one', 'two', 'three', 'stranger'].map(keyOf);
const authority = { threshold: 2, keys: [one, two, three].map(({ publicKey }) => ({ key: publicKey, weight: 1 })) };
const previous = promote(modern, { version: 1, producers: [{ producer_name: 'ann', authority }] });
const { block, headerState } = produce(previous, { signers: [stranger, three, one, one] });

const sign = (key) => key.sign(signingDigestOf(headerState));
const additional = (...signatures) => ({ type: 2, data: encode(codecs.list(signatureCodec), signatures) });
const verdict = (producer_signature, ...block_extensions) =>
  refusalOf(() => validateHeader(previous, { ...block, producer_signature, block_extensions }));

describe('a producer with 2 of 3 keys', () => {
  it('signs once with each key that it holds, and with no other', () => {
    expect(block).toMatchObject({ producer_signature: sign(three), block_extensions: [additional(sign(one))] });
    expect(validateHeader(previous, block).headerState.signatures).toHaveLength(2);
  });

  it('cannot sign with one', () => {
    expect(canSign(authority, [one, two])).toBe(true);
    expect(canSign(authority, [one, one, stranger])).toBe(false);
    expect(() => produce(previous, { signers: [one, stranger] })).toThrow(/weigh 1, and ann needs 2/);
  });

  it('may sign in any order, and with more than it needs', () => {
    expect(verdict(sign(one), additional(sign(three), sign(two)))).toBe('accepted');
  });

  it.each([
    ['too little weight', [], /^wrong_signing_key: .* weigh 1, and needs 2/],
    ['one key twice', [additional(sign(one))], /^wrong_signing_key: .* signed twice/],
    ["a stranger's key", [additional(sign(two), sign(stranger))], /^wrong_signing_key: .* not one of its producer's/],
    ['four signatures', [additional(...[two, three, stranger].map(sign))], /^wrong_signing_key: .* has 4 signatures/],
    ['a blank signature', [additional(new Uint8Array(66))], /^wrong_signing_key: .* broken signature/],
    ['an empty list', [additional()], /^ill_formed_additional_block_signatures_extension: .* empty/],
    ['a repeat', [additional(sign(two), sign(two))], /^ill_formed_additional_block_signatures_extension: .* twice/],
    ['two lists', [additional(sign(two)), additional(sign(three))], /^invalid_block_extension: .* appears twice/],
    ['an unknown extension', [{ type: 0, data: NO_BYTES }], /^invalid_block_extension: .* not supported/],
  ])('has its block refused for %s', (_, extensions, refusal) => {
    expect(verdict(sign(one), ...extensions)).toMatch(refusal);
  });
});

it('a block has one signature until weighted signing is active', () => {
  const early = { ...produce(classic).block, block_extensions: [additional(sign(one))] };
  expect(refusalOf(() => validateHeader(classic, early))).toMatch(
    /^producer_schedule_exception: .* several signatures/,
  );
});
