import { Reader, sha256, utf8Bytes } from '@oribi/protocol';

/** A number from 0 up to, but not including, 1. `Math.random` is one. */
export type Random = () => number;

/**
 * The same seed gives the same numbers on every machine (the sfc32 generator). Not for keys that guard anything.
 *
 * @example
 * const random = seededRandom(`${seed}/relay-1`); // a stream of its own for each node
 */
export function seededRandom(seed: number | string): Random {
  const digest = new Reader(sha256(utf8Bytes(String(seed))));
  let [a, b, c, counter] = [digest.int32(), digest.int32(), digest.int32(), digest.int32()];
  return () => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  };
}
