import { ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { equalBytes, refuse, sha256, toHex } from '@oribi/protocol';
import { memory } from '../runtime/memory.ts';
import { input } from './buffers.ts';
import { hostFunction, type HostFunctions } from './define.ts';

interface Hash {
  readonly digestOf: (data: Uint8Array) => Uint8Array;
  readonly digestBytes: number;
  readonly callFuel: number;
  readonly byteFuel: number;
}

function functionsOf(name: string, { digestOf, digestBytes, callFuel, byteFuel }: Hash): HostFunctions {
  return {
    [name]: hostFunction(['i32', 'i32', 'i32'], 'void', callFuel, (pointer, size, digestAt) =>
      memory.value(digestAt, digestBytes).set(digestOf(input(pointer, size, byteFuel))),
    ),
    [`assert_${name}`]: hostFunction(['i32', 'i32', 'i32'], 'void', callFuel, (pointer, size, digestAt) => {
      const expected = memory.value(digestAt, digestBytes);
      const actual = digestOf(input(pointer, size, byteFuel));
      if (!equalBytes(actual, expected)) {
        refuse('crypto_api_exception', `hash mismatch: the ${name} is ${toHex(actual)}, not ${toHex(expected)}`);
      }
    }),
  };
}

export const hashFunctions = (): HostFunctions => ({
  ...functionsOf('sha1', { digestOf: sha1, digestBytes: 20, callFuel: 2000, byteFuel: 4 }),
  ...functionsOf('sha256', { digestOf: sha256, digestBytes: 32, callFuel: 1500, byteFuel: 2 }),
  ...functionsOf('sha512', { digestOf: sha512, digestBytes: 64, callFuel: 4000, byteFuel: 12 }),
  ...functionsOf('ripemd160', { digestOf: ripemd160, digestBytes: 20, callFuel: 1000, byteFuel: 8 }),
});
