// These report bad input by what they return, as Ethereum's precompiled contracts do, and do not end the action.
import { keccak_256, sha3_256 } from '@noble/hashes/sha3.js';
import { ChainError, concatBytes, fromHex, recoverKey, refuse } from '@oribi/protocol';
import { blake2Compress } from '../math/blake2.ts';
import { addPoints, G1_BYTES, multiplyPoint, NUMBER_BYTES, PAIR_BYTES, pairingIsOne } from '../math/bn254.ts';
import { modularPower, uncompressK1 } from '../math/modular.ts';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { chargeBytes, copyPart, rangesOf, requireApart } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions, needing } from './define.ts';
import { RECOVERY_FUEL } from './key-recovery.ts';
import { deliver, FAILURE, primitive } from './primitive.ts';

const K1_TYPE = /* @__PURE__ */ Uint8Array.of(0);

const FUEL = {
  add: 50_000,
  multiply: 2_500_000,
  pairing: 12_000_000,
  pair: 10_000_000,
  blake2: 8000,
  blake2Round: 5000,
  sha3: 3000,
  sha3Byte: 15,
  modExp: 5000,
  modExpByte: 200,
} as const;

/** The bound that a nodeos producer puts on 5 log2(exponent's bytes) + 8 log2(longer operand's bytes). */
const MAX_MOD_EXP_SCORE = 106;

function checkPairing(pointer: number, sizeBytes: number): number {
  const pairs = memory.span(pointer, sizeBytes);
  if (pairs.length % PAIR_BYTES !== 0) return FAILURE;
  if (pairs.length > 0) charge(FUEL.pairing + (pairs.length / PAIR_BYTES) * FUEL.pair);
  const isOne = pairingIsOne(pairs);
  return isOne === undefined ? FAILURE : isOne ? 0 : 1;
}

function modExp(base: Uint8Array, exponent: Uint8Array, modulus: Uint8Array): Uint8Array | undefined {
  const log2 = (value: number): number => (value <= 1 ? 0 : 32 - Math.clz32(value - 1));
  const operandBytes = Math.max(base.length, modulus.length);
  if (exponent.length > operandBytes || 5 * log2(exponent.length) + 8 * log2(operandBytes) > MAX_MOD_EXP_SCORE) {
    refuse(
      'subjective_block_production_exception',
      `nodeos's producers refuse mod_exp with an exponent of ${exponent.length} bytes and operands of ${operandBytes}`,
    );
  }
  if (modulus.length === 0) return undefined;
  const fuelPerBit = 200 + Math.ceil(modulus.length ** 2 / 12);
  charge(FUEL.modExpByte * operandBytes + 8 * exponent.length * fuelPerBit);
  return modularPower(base, exponent, modulus);
}

function recoverUncompressed(signature: Uint8Array, digest: Uint8Array): Uint8Array | undefined {
  if (signature.length !== 65 || digest.length !== 32) return undefined;
  try {
    return uncompressK1(fromHex(recoverKey(concatBytes(K1_TYPE, signature), digest, 'any')).subarray(K1_TYPE.length));
  } catch (error) {
    if (error instanceof ChainError) return undefined;
    throw error;
  }
}

/** After `rounds` come four ranges, the flag of the last block, and the result's range. */
function blake2(rounds: number, ...rest: number[]): number {
  const [isFinal] = rest.splice(8, 1);
  const [state, block, low, high, target] = rangesOf(rest);
  if (state?.length !== 64 || block?.length !== 128 || low?.length !== 8 || high?.length !== 8) return FAILURE;
  charge((rounds >>> 0) * FUEL.blake2Round);
  return deliver(blake2Compress(rounds, { state, block, counter: [low, high], isFinal: isFinal === 1 }), target!);
}

function sha3(pointer: number, sizeBytes: number, digestAt: number, digestSize: number, isKeccak: number): void {
  const [data, target] = [memory.span(pointer, sizeBytes), memory.span(digestAt, digestSize)];
  requireApart(data, target);
  chargeBytes(data.length, FUEL.sha3Byte);
  copyPart((isKeccak === 1 ? keccak_256 : sha3_256)(data), target);
}

export const cryptoPrimitiveFunctions = (): HostFunctions =>
  needing('CRYPTO_PRIMITIVES', {
    alt_bn128_add: primitive(2, FUEL.add, (left, right) =>
      left.length === G1_BYTES && right.length === G1_BYTES ? addPoints(left, right) : undefined,
    ),
    alt_bn128_mul: primitive(2, FUEL.multiply, (point, scalar) =>
      point.length === G1_BYTES && scalar.length === NUMBER_BYTES ? multiplyPoint(point, scalar) : undefined,
    ),
    alt_bn128_pair: hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.light, checkPairing),
    mod_exp: primitive(3, FUEL.modExp, modExp),
    k1_recover: primitive(2, 2 * RECOVERY_FUEL.K1, recoverUncompressed),
    blake2_f: hostFunction(new Array<'i32'>(12).fill('i32'), 'i32', FUEL.blake2, blake2),
    sha3: hostFunction(['i32', 'i32', 'i32', 'i32', 'i32'], 'void', FUEL.sha3, sha3),
  });
