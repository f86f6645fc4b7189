import { expect, test, vi } from 'vitest';
import {
  aggregateBlsSignatures,
  BlsPrivateKey,
  formatBlsPublicKey,
  formatBlsSignature,
  parseBlsPublicKey,
  parseBlsSignature,
  utf8Bytes,
  verifyBls,
  verifyProofOfPossession,
} from '../src/index.ts';

// Made by nodeos's own library.
const PRIVATE_KEY = 'PVT_BLS_vh0bYgBLOLxs_h9zvYNtj20yj8UJxWeFFAtDUW2_pG44e5yc';
const ITS_PUBLIC_KEY =
  'PUB_BLS_82P3oM1u0IEv64u9i4vSzvg1-QDl4Fb2n50Mp8Sk7Fr1Tz0MJypzL39nSd5VPFgFC9WqrjopRbBm1Pf0RkP018fo1k2rXaJY7Wtzd9RKlE8PoQ6XhDm4PyZlIupQg_gOuiMhcg';
const PROVEN_KEY =
  'PUB_BLS_6j4Y3LfsRiBxY-DgvqrZNMCttHftBQPIWwDiN2CMhHWULjN1nGwM1O_nEEJefqwAG4X09n4Kdt4a1mfZ1ES1cLGjQo6uLLSloiVW4i9BUhMHU2nVujP1_U_9ihdI3egZ17N-iA';
const PROOF =
  'SIG_BLS_N5r73_i50OVkydasCVVBOqqAqM4XQo_-DHgNawK77bcf06Bx0_rh5TNn9iZewNMZ6ecyEjs_sEkwjAXplhqyqf7S9FqSt8mfRxO7pE3bUZS0Z-Fxitsh9X0l_-kj3Z8VD8IwsaUwBLacudzShIXA-5E47cEqYoV3bGhANerKuDhZ4Pesm2xotAScK0pcNp0LbTNj0MZpVr0u6kJh169IoeG4ngCvD6uE2EicNrzyvDhu0u925Q1cm5z_bVha-DsANq3zcA';

const [ann, bob] = ['ann', 'bob'].map((seed) => BlsPrivateKey.fromSeed(seed));

test("keys and signatures have nodeos's text forms", () => {
  const key = BlsPrivateKey.parse(PRIVATE_KEY);
  expect([key.toText(), formatBlsPublicKey(key.publicKey)]).toEqual([PRIVATE_KEY, ITS_PUBLIC_KEY]);
  expect(formatBlsSignature(parseBlsSignature(PROOF))).toBe(PROOF);
});

test.each([
  [PRIVATE_KEY.replace('vh0b', 'vh0c'), /checksum is wrong/],
  [PRIVATE_KEY.slice(0, -1), /47 characters after PVT_BLS_, and needs 48/],
  [PRIVATE_KEY.replace('xs_h', 'xs/h'), /base64url does not use/],
  [ITS_PUBLIC_KEY, /does not start with PVT_BLS_/],
])('a bad private key is refused with its fault', (text, fault) => {
  expect(() => BlsPrivateKey.parse(text)).toThrow(fault);
});

test('a proof of possession holds for its own key alone, and is no signature of that key', () => {
  const [key, proof] = [parseBlsPublicKey(PROVEN_KEY), parseBlsSignature(PROOF)];
  expect(verifyProofOfPossession(key, proof)).toBe(true);
  expect(verifyProofOfPossession(ann.publicKey, proof)).toBe(false);
  expect(verifyProofOfPossession(ann.publicKey, ann.proofOfPossession())).toBe(true);
  expect(verifyProofOfPossession(ann.publicKey, ann.sign(Buffer.from(ann.publicKey, 'hex')))).toBe(false);
});

test('a sum of signatures holds for exactly its keys and messages', () => {
  const [yes, no] = ['yes', 'no'].map(utf8Bytes);
  const by = (message, ...keys) => ({ message, keys: keys.map(({ publicKey }) => publicKey) });
  const split = aggregateBlsSignatures([ann.sign(yes), bob.sign(no)]);
  expect(verifyBls([by(yes, ann), by(no, bob)], split)).toBe(true);
  expect(verifyBls([by(no, ann), by(yes, bob)], split)).toBe(false);
  expect(verifyBls([by(yes, ann, bob)], split)).toBe(false);
  expect(verifyBls([by(yes, ann)], new Uint8Array(192).fill(1))).toBe(false);
});

test('a process that did not make a sum passes it too, by a pairing', async () => {
  const message = utf8Bytes('yes');
  const sum = aggregateBlsSignatures([ann.sign(message), bob.sign(message)]);
  vi.resetModules();
  const elsewhere = await import('../src/bls/signatures.ts');
  expect(elsewhere.verifyBls([{ message, keys: [ann.publicKey, bob.publicKey] }], sum)).toBe(true);
});
