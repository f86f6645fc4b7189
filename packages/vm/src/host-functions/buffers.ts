// The ways in which host functions take bytes from a contract and hand bytes back.
import { refuse } from '@oribi/protocol';
import { charge } from '../runtime/fuel.ts';
import { memory } from '../runtime/memory.ts';
import { shared } from '../runtime/shared-memory.ts';

/** The fuel of a byte, by what is done with it. The last two also bound how much a transaction can make a node hold. */
export const BYTE_FUEL = { copied: 1 / 8, kept: 8, unpacked: 30 } as const;

export const chargeBytes = (sizeBytes: number, fuelPerByte: number): void => charge(Math.ceil(sizeBytes * fuelPerByte));

/** A range of the contract's memory, paid for by the byte. */
export function input(pointer: number, sizeBytes: number, fuelPerByte: number): Uint8Array {
  const bytes = memory.span(pointer, sizeBytes);
  chargeBytes(bytes.length, fuelPerByte);
  return bytes;
}

/** Copies as much as fits, and returns how much that is. An empty target asks for the whole size. */
export function copyPart(source: Uint8Array, target: Uint8Array): number {
  if (target.length === 0) return source.length;
  const sizeBytes = Math.min(source.length, target.length);
  chargeBytes(sizeBytes, BYTE_FUEL.copied);
  target.set(sizeBytes === source.length ? source : source.subarray(0, sizeBytes));
  return sizeBytes;
}

/** Copies all or nothing, and returns the whole size either way. */
export function copyWhole(source: Uint8Array, target: Uint8Array): number {
  if (source.length <= target.length) copyPart(source, target);
  return source.length;
}

/** An array whose length is given in items. */
export function arrayOf(pointer: number, count: number, itemBytes: number): Uint8Array {
  return memory.span(pointer, Math.min((count >>> 0) * itemBytes, 2 ** 32 - 1));
}

/** Functions added since EOSIO 2.0 refuse ranges that overlap. */
export function requireApart(...ranges: readonly Uint8Array[]): void {
  const endOf = (range: Uint8Array): number => range.byteOffset + range.length;
  ranges.forEach((a, index) => {
    if (ranges.slice(index + 1).some((b) => Math.max(a.byteOffset, b.byteOffset) < Math.min(endOf(a), endOf(b)))) {
      refuse('wasm_exception', 'the ranges of memory given to this host function may not overlap');
    }
  });
}

/** The ranges that pairs of a pointer and a size give, which may not overlap. */
export function rangesOf(pointersAndSizes: readonly number[]): Uint8Array[] {
  const ranges: Uint8Array[] = [];
  for (let at = 0; at < pointersAndSizes.length; at += 2) {
    ranges.push(memory.span(pointersAndSizes[at]!, pointersAndSizes[at + 1]!));
  }
  requireApart(...ranges);
  return ranges;
}

export const isAligned64 = (address: number): boolean => address % 8 === 0;

export const writeUint64 = (address: number, value: bigint): void => shared.view.setBigUint64(address, value, true);

/** From its halves, which may be signed. */
export const uint128 = (low: bigint, high: bigint): bigint =>
  (BigInt.asUintN(64, high) << 64n) | BigInt.asUintN(64, low);

export function readUint128(pointer: number): bigint {
  memory.reference(pointer, 16);
  return uint128(shared.view.getBigUint64(pointer, true), shared.view.getBigUint64(pointer + 8, true));
}

/** Keeps the low 128 bits. */
export function writeUint128(address: number, value: bigint): void {
  writeUint64(address, value);
  writeUint64(address + 8, value >> 64n);
}
