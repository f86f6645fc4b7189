// The keys of a node's store, in format 2.
import type { Bucket } from '@oribi/chain';
import { type BlsPublicKey, fromHex, type Name, sha256Hex } from '@oribi/protocol';

export const NUMBER_DIGITS = 8;
export const numbered = (number: number): string => number.toString(16).padStart(NUMBER_DIGITS, '0');

export const KEYS = {
  genesis: 'g',
  /** In place of the genesis, in a store that began with a snapshot. */
  origin: 'G',
  root: 'h',
  bucketHeads: 'H',
  watermark: (producer: Name) => `w${producer}`,
  safetyRecord: (finalizer: BlsPublicKey) => `v${sha256Hex(fromHex(finalizer)).slice(0, 32)}`,
  /** An id starts with its block's number, so blocks lie in order of height. */
  block: (id: string) => `b${id}`,
  final: (number: number) => `f${numbered(number)}`,
  changes: (number: number) => `l${numbered(number)}`,
  traces: (number: number) => `t${numbered(number)}`,
  supplement: (number: number) => `d${numbered(number)}`,
  bucket: (bucket: Bucket, number: number) => `x${bucket}${numbered(number)}`,
  statePage: (id: number) => `p${numbered(id)}`,
  accountPage: (id: number) => `a${numbered(id)}`,
  lastBatch: 'Q',
  batch: (sequence: number) => `q${numbered(sequence)}`,
};

/**
 * Records that no other record vouches for, and that are written over or may rightly be absent. Every batch lists their
 * checksums, so one that is lost or has gone back is noticed. They must stay few.
 */
export const isPinned = (key: string): boolean => 'gGhHvw'.includes(key[0]!);

const numberIn = (digits: string): number => parseInt(digits.slice(0, NUMBER_DIGITS), 16);

const DESCRIPTIONS: Record<string, (rest: string) => string> = {
  g: () => 'the genesis',
  G: () => 'the record of the snapshot that the node began with',
  h: () => 'the record of the last irreversible block',
  H: () => "the start of history's index",
  v: () => "a finalizer's safety record",
  w: (producer) => `the record of what ${producer} has signed`,
  b: (id) => `block ${numberIn(id)} (${id})`,
  f: (rest) => `the id of block ${numberIn(rest)}`,
  l: (rest) => `the list of changes of block ${numberIn(rest)}`,
  t: (rest) => `the record of traces of block ${numberIn(rest)}`,
  d: (rest) => `the record of state history of block ${numberIn(rest)}`,
  x: (rest) => `a part of the index of block ${numberIn(rest.slice(-NUMBER_DIGITS))}`,
  p: (rest) => `page ${parseInt(rest, 16)} of the state`,
  a: (rest) => `page ${parseInt(rest, 16)} of the index of accounts' actions`,
  Q: () => 'the record of the last batch',
  q: (rest) => `batch ${parseInt(rest, 16)}`,
};

/** A key that was read back from a damaged store may be anything. */
export const describeKey = (key: string): string =>
  (/^[\w.]+$/.test(key) && DESCRIPTIONS[key[0]!]?.(key.slice(1))) ||
  `the record with the key ${Buffer.from(key).toString('hex')}`;
