// The building blocks of binary forms: `codecs.struct<Row>({ owner: codecs.name, balance: codecs.asset })`.
import { type Asset, checkedAsset, symbolFromBigInt, symbolToBigInt } from '../asset.ts';
import type { Checksum256 } from '../bytes.ts';
import type { Name } from '../name.ts';
import type { Codec } from './codec.ts';

export const bool: Codec<boolean> = { read: (from) => from.bool(), write: (to, value) => to.bool(value) };
export const uint8: Codec<number> = { read: (from) => from.uint8(), write: (to, value) => to.uint8(value) };
export const uint16: Codec<number> = { read: (from) => from.uint16(), write: (to, value) => to.uint16(value) };
export const uint32: Codec<number> = { read: (from) => from.uint32(), write: (to, value) => to.uint32(value) };
export const uint64: Codec<bigint> = { read: (from) => from.uint64(), write: (to, value) => to.uint64(value) };
export const int64: Codec<bigint> = { read: (from) => from.int64(), write: (to, value) => to.uint64(value) };
export const safeInt64: Codec<number> = { read: (from) => from.safeInt64(), write: (to, value) => to.safeInt64(value) };
export const varuint32: Codec<number> = { read: (from) => from.varuint32(), write: (to, value) => to.varuint32(value) };
export const name: Codec<Name> = { read: (from) => from.name(), write: (to, value) => to.name(value) };
export const bytes: Codec<Uint8Array> = { read: (from) => from.bytes(), write: (to, value) => to.bytes(value) };
export const string: Codec<string> = { read: (from) => from.string(), write: (to, value) => to.string(value) };

export const checksum256: Codec<Checksum256> = {
  read: (from) => from.checksum256(),
  write: (to, value) => to.checksum256(value),
};

export const asset: Codec<Asset> = {
  read: (from) => checkedAsset(from.int64(), symbolFromBigInt(from.uint64())),
  write: (to, { amount, symbol }) => to.uint64(amount).uint64(symbolToBigInt(symbol)),
};

export function list<T>(item: Codec<T>, maxLength?: number): Codec<readonly T[]> {
  return { read: (from) => from.list(item.read, maxLength), write: (to, items) => to.list(items, item.write) };
}

export function optional<T>(inner: Codec<T>): Codec<T | undefined> {
  return {
    read: (from) => (from.bool() ? inner.read(from) : undefined),
    write: (to, value) => (value === undefined ? to.bool(false) : inner.write(to.bool(true), value)),
  };
}

/** Fields stand in the order in which they are given here. */
export function struct<T>(fields: { readonly [Field in keyof Required<T>]: Codec<T[Field]> }): Codec<T> {
  const names = Object.keys(fields) as (keyof T)[];
  return {
    read(from) {
      const value = {} as T;
      for (const field of names) value[field] = fields[field].read(from);
      return value;
    },
    write(to, value) {
      for (const field of names) fields[field].write(to, value[field]);
    },
  };
}
