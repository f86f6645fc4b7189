import bs58 from 'bs58';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBase58 } from '../src/crypto/base58.ts';

test('any text decodes as bs58 decodes it, or fails as it does', () => {
  const encoded = fc
    .tuple(fc.nat(3), fc.uint8Array({ maxLength: 80, size: 'max' }))
    .map(([zeros, bytes]) => bs58.encode([...new Uint8Array(zeros), ...bytes]));
  const agrees = (text) => {
    const [ours, theirs] = [decodeBase58(text), bs58.decodeUnsafe(text)];
    expect(ours && [...ours]).toEqual(theirs && [...theirs]);
  };
  fc.assert(fc.property(fc.oneof(encoded, fc.string({ unit: 'grapheme', maxLength: 3 })), agrees), {
    seed: 1,
    numRuns: 500,
  });
});
