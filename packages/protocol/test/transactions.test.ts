import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import * as wharf from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import * as p from '../src/index.ts';
import { refusalOf } from './support.ts';

const CHAIN_ID = 'ab'.repeat(32);
const key = p.PrivateKey.fromSeed('alice');
const action = {
  account: 'hello',
  name: 'hi',
  authorization: [{ actor: 'alice', permission: 'active' }],
  data: '00ff',
};
const json = {
  expiration: '2030-01-02T03:04:05',
  ref_block_num: 65_535,
  ref_block_prefix: 4_000_000_000,
  max_net_usage_words: 300,
  max_cpu_usage_ms: 7,
  delay_sec: 70_000,
  context_free_actions: [{ ...action, authorization: [] }],
  actions: [action],
  transaction_extensions: [{ type: 1, data: 'beef' }],
};
const transaction = p.transactionFromJson(json);
const theirs = wharf.Transaction.from(json);
const signed = p.PackedTransaction.sign(transaction, CHAIN_ID, [key]);

test('bytes, id and signing digest agree with WharfKit', () => {
  expect(p.toHex(signed.packedTransaction)).toBe(wharf.Serializer.encode({ object: theirs }).hexString);
  expect(signed.id).toBe(String(theirs.id));
  expect(p.toHex(signed.signingDigest(CHAIN_ID))).toBe(String(theirs.signingDigest(CHAIN_ID)));
  expect(p.recoverKeys(signed.signatures, signed.signingDigest(CHAIN_ID))).toEqual([key.publicKey]);
});

test('JSON shows an extension as a pair, and reads back', () => {
  const shown = p.transactionToJson(transaction);
  expect(shown).toEqual({ ...json, transaction_extensions: [[1, 'beef']] });
  expect(p.transactionFromJson(shown)).toEqual(transaction);
});

test("zlib keeps the id, from WharfKit's packing and into it", () => {
  const signatures = signed.signatures.map(p.formatSignature);
  const packed = wharf.PackedTransaction.fromSigned(wharf.SignedTransaction.from({ ...json, signatures }), 1);
  expect(p.packedTransactionFromJson(JSON.parse(JSON.stringify(packed)))).toMatchObject({
    id: signed.id,
    compression: 'zlib',
  });
  const ours = p.packedTransactionToJson(p.PackedTransaction.pack(transaction, signed.signatures, [], 'zlib'));
  expect(String(wharf.PackedTransaction.from({ ...ours, compression: 1 }).getTransaction().id)).toBe(signed.id);
});

test.each(['none', 'zlib'])('context-free data (%s) is signed, and is no part of the id', (compression) => {
  const sha = (hex) => createHash('sha256').update(hex, 'hex').digest('hex');
  const packed = p.PackedTransaction.pack(transaction, [], [Uint8Array.of(1, 2), Uint8Array.of()], compression);
  const arrived = p.packedTransactionFromJson(p.packedTransactionToJson(packed));
  expect(arrived.id).toBe(signed.id);
  expect(arrived.contextFreeData.map(p.toHex)).toEqual(['0102', '']);
  expect(p.toHex(arrived.signingDigest(CHAIN_ID))).toBe(
    sha(CHAIN_ID + p.toHex(signed.transactionBytes) + sha('0202010200')),
  );
});

test('padding does not give a transaction a second id', () => {
  const hex = p.toHex(signed.packedTransaction);
  for (const padded of [`${hex}00`, hex.replace('ac0207', 'ac820007')]) {
    expect(padded).not.toBe(hex);
    expect(new p.PackedTransaction([], 'none', p.NO_BYTES, p.fromHex(padded)).id).toBe(signed.id);
  }
});

test('a bomb, a broken stream and too many signatures are refused with their limits', () => {
  const inflating = (bytes) => refusalOf(() => new p.PackedTransaction([], 'zlib', p.NO_BYTES, bytes));
  expect(inflating(deflateSync(new Uint8Array(p.MIB + 1)))).toContain('past the limit of 1048576');
  expect(inflating(signed.packedTransaction)).toContain('not a whole zlib stream');
  const crowded = { ...p.packedTransactionToJson(signed), signatures: Array(257).fill('') };
  expect(refusalOf(() => p.packedTransactionFromJson(crowded))).toContain('257 signatures, and the limit is 256');
});

test('a fault in JSON is named by its path', () => {
  const actions = [action, { ...action, authorization: [{ actor: 'Bob', permission: 'active' }] }];
  expect(refusalOf(() => p.transactionFromJson({ actions }))).toContain('actions[1].authorization[0].actor: "Bob"');
});

test('an authority packs as in WharfKit, and goes through JSON', () => {
  const authority = {
    threshold: 3,
    keys: [{ key: p.DEV_PUBLIC_KEY, weight: 1 }],
    accounts: [{ permission: { actor: 'bob', permission: 'active' }, weight: 2 }],
    waits: [{ wait_sec: 60, weight: 1 }],
  };
  const ours = p.authorityFromJson(authority);
  const expected = wharf.Serializer.encode({ object: wharf.Authority.from(authority) }).hexString;
  expect(p.toHex(p.encode(p.authorityCodec, ours))).toBe(expected);
  expect(p.authorityToJson(ours)).toEqual(authority);
  expect(p.authorityFromJson({ ...authority, threshold: '3.0' })).toEqual(ours);
});
