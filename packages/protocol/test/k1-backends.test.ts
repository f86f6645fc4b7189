// Nodes on different machines must agree on every signature, whichever library each of them has.
import { createHash } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { nativeK1, portableK1, wasmK1 } from '../src/crypto/k1.ts';
import { toHex } from '../src/index.ts';
import { platform } from '../src/platform/node.ts';

const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
const hash = (text) => createHash('sha256').update(text).digest();
const bytesOf = (number) => Buffer.from(number.toString(16).padStart(64, '0'), 'hex');

function outcome(call) {
  try {
    return toHex(call());
  } catch {
    return 'refused';
  }
}

const native = platform.loadSecp256k1();
const portable = portableK1();
const OTHERS = [
  ['WebAssembly', wasmK1(platform.loadWasmSecp256k1())],
  ...(native ? [['native', nativeK1(native)]] : []),
];

describe.each(OTHERS)('%s libsecp256k1 agrees with JavaScript', (_, curve) => {
  const expectSame = (call) => expect(outcome(() => call(curve))).toBe(outcome(() => call(portable)));

  test('on keys and their signatures', () => {
    for (const secret of [hash('a'), hash('b'), ...[0n, 1n, ORDER - 1n, ORDER].map(bytesOf)]) {
      expectSame((each) => each.publicPoint(secret));
      expectSame((each) => each.sign(hash('message'), secret));
    }
    const signed = curve.sign(hash('message'), hash('a'));
    expect(toHex(curve.recover(hash('message'), signed[0] - 31, signed.subarray(1)))).toBe(
      toHex(portable.publicPoint(hash('a'))),
    );
  });

  test.each([0, 1, 2, 3])('on crafted signatures with the recovery number %i', (recovery) => {
    const cases = [
      ...[0n, 1n, 2n, 5n, 7n, 9n, ORDER - 2n, ORDER].map((r) => [hash('message'), r, 7n]),
      ...[0n, ORDER - 1n, ORDER].map((s) => [hash('message'), 2n, s]),
      ...[0n, ORDER + 1n].map((digest) => [bytesOf(digest), 2n, 7n]),
    ];
    for (const [digest, r, s] of cases)
      expectSame((each) => each.recover(digest, recovery, Buffer.concat([bytesOf(r), bytesOf(s)])));
  });
});

test.each([
  ['native', {}, {}, 0],
  ['webassembly', undefined, {}, 1],
  ['javascript', undefined, undefined, 1],
])('the backend is %s when that is the first to load', async (backend, binding, wasm, wasmLoads) => {
  vi.resetModules();
  const fresh = (await import('../src/platform/node.ts')).platform;
  vi.spyOn(fresh, 'loadSecp256k1').mockReturnValue(binding);
  const loadWasm = vi.spyOn(fresh, 'loadWasmSecp256k1').mockReturnValue(wasm);
  expect((await import('../src/crypto/k1.ts')).k1Backend()).toBe(backend);
  expect(loadWasm).toHaveBeenCalledTimes(wasmLoads);
});
