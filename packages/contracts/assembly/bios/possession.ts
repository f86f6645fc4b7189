// A proof of possession is a key's signature of itself. Without it, a finalizer could register the difference between
// its own key and the others', and then sign for all of them.
import { Bytes } from '../runtime/bytes';
import { check } from '../runtime/check';
import { bls_fp_mod, bls_g1_add, bls_g2_add, bls_g2_map, bls_pairing, sha256 } from '../runtime/env';
import { allocate } from '../runtime/heap';
import { Writer } from '../runtime/writer';
import { decodeBls } from './bls-text';

export const KEY_BYTES: u32 = 96;
export const PROOF_BYTES: u32 = 192;
const FP_BYTES: u32 = 48;
const GT_BYTES: u32 = 576;
const DIGEST_BYTES: u32 = 32;
const WIDE_BYTES: u32 = 64;
/** Four wide numbers: two coordinates of two field elements each. */
const EXPANDED_BYTES: u32 = 4 * WIDE_BYTES;

const TAG = 'BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_';
const NEGATED_GENERATOR =
  'PUB_BLS_u8Yi2wrwOvvvGnr5P-hVbFisGxc_Ok6hBbl0l0-MaMMPrKlPjGOVJpTXlzGn0_EXysI5udbcVK0bdcsOujhvTjZCrMrVuVVmyQe1He9qgWfyIS7PyHZ9qqhF1VVoHU0RYKaGQg';
const FAILED = 'proof of possession failed';

/** Ends what is written with a round's number and the tag, and hashes it to `target`. */
function hashRound(input: Writer, round: u32, target: usize): void {
  input
    .write<u8>(<u8>round)
    .raw(Bytes.ofAscii(TAG))
    .write<u8>(<u8>TAG.length);
  sha256(input.start, input.size, target);
}

/** RFC 9380's expand_message_xmd. */
function expand(key: usize): usize {
  const seed = allocate(DIGEST_BYTES);
  const padded = new Writer().raw(new Bytes(allocate(WIDE_BYTES), WIDE_BYTES)).raw(new Bytes(key, KEY_BYTES));
  hashRound(padded.write<u8>(<u8>(EXPANDED_BYTES >> 8)).write<u8>(<u8>EXPANDED_BYTES), 0, seed);
  // It starts with a digest of zeros, so that the first round is like the others.
  const digests = allocate(DIGEST_BYTES + EXPANDED_BYTES);
  for (let round: u32 = 1; round * DIGEST_BYTES <= EXPANDED_BYTES; round++) {
    const target = digests + round * DIGEST_BYTES;
    const mixed = new Writer();
    for (let at: u32 = 0; at < DIGEST_BYTES; at += 8)
      mixed.write<u64>(load<u64>(seed + at) ^ load<u64>(target - DIGEST_BYTES + at));
    hashRound(mixed, round, target);
  }
  return digests + DIGEST_BYTES;
}

/** The ranges that a host function is given must not overlap, so what has been summed is passed as a copy. */
const earlierSum = memory.data(PROOF_BYTES);

function addInG1(sum: usize, point: usize): void {
  memory.copy(earlierSum, sum, KEY_BYTES);
  memory.copy(earlierSum + KEY_BYTES, point, KEY_BYTES);
  check(bls_g1_add(earlierSum, KEY_BYTES, earlierSum + KEY_BYTES, KEY_BYTES, sum, KEY_BYTES) == 0, FAILED);
}

function addInG2(sum: usize, point: usize): void {
  memory.copy(earlierSum, sum, PROOF_BYTES);
  check(bls_g2_add(earlierSum, PROOF_BYTES, point, PROOF_BYTES, sum, PROOF_BYTES) == 0, FAILED);
}

/** RFC 9380's hash_to_curve. `target` holds zeros. */
function hashToCurve(key: usize, target: usize): void {
  const expanded = expand(key);
  const elements = allocate(4 * FP_BYTES);
  const wide = allocate(WIDE_BYTES);
  for (let index: u32 = 0; index < 4; index++) {
    // The RFC's numbers are big-endian, and the host's little-endian.
    for (let at: u32 = 0; at < WIDE_BYTES; at++)
      store<u8>(wide + at, load<u8>(expanded + (index + 1) * WIDE_BYTES - 1 - at));
    bls_fp_mod(wide, WIDE_BYTES, elements + index * FP_BYTES, FP_BYTES);
  }
  const point = allocate(PROOF_BYTES);
  for (let half: u32 = 0; half < 2; half++) {
    bls_g2_map(elements + half * 2 * FP_BYTES, 2 * FP_BYTES, point, PROOF_BYTES);
    addInG2(target, point);
  }
}

/** By doubling and adding. `target` holds zeros. */
function multiply(key: usize, factor: u32, target: usize): void {
  for (let bit = 31 - <i32>clz(factor); bit >= 0; bit--) {
    addInG1(target, target);
    if ((factor >> bit) & 1) addInG1(target, key);
  }
}

/**
 * Checks all the proofs in one product of pairings, since 21 of their own would not fit in a transaction's CPU. Each
 * key signs a message of its own, so the sum can only be made by those who hold every key. Each proof counts a
 * different number of times, so one in another's place fails.
 */
export function checkPossession(keys: usize, proofs: usize, count: u32): void {
  const g1s = allocate((count + 1) * KEY_BYTES);
  const g2s = allocate((count + 1) * PROOF_BYTES);
  memory.copy(g1s, decodeBls(Bytes.ofAscii(NEGATED_GENERATOR), 'PUB_BLS_', KEY_BYTES, FAILED), KEY_BYTES);
  const proofsSoFar = allocate(PROOF_BYTES);
  for (let place: u32 = 0; place < count; place++) {
    const key = keys + place * KEY_BYTES;
    addInG2(proofsSoFar, proofs + place * PROOF_BYTES);
    addInG2(g2s, proofsSoFar);
    multiply(key, count - place, g1s + (place + 1) * KEY_BYTES);
    hashToCurve(key, g2s + (place + 1) * PROOF_BYTES);
  }
  const product = allocate(GT_BYTES);
  const one = allocate(GT_BYTES);
  store<u8>(one, 1);
  bls_pairing(g1s, (count + 1) * KEY_BYTES, g2s, (count + 1) * PROOF_BYTES, count + 1, product, GT_BYTES);
  check(memory.compare(product, one, GT_BYTES) == 0, FAILED);
}
