import fc from 'fast-check';
import { expect, test } from 'vitest';
import { platform as browser } from '../src/platform/browser.ts';
import { platform as node } from '../src/platform/node.ts';
import { SEEDED } from './support.ts';

const listed = (bytes) => bytes && [...bytes];

test('Node and a browser hash, spell and inflate alike', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 300 }), (bytes) => {
      expect(listed(browser.sha256(bytes))).toEqual(listed(node.sha256(bytes)));
      expect(browser.sha256Hex(bytes)).toBe(node.sha256Hex(bytes));
      expect(browser.toHex(bytes)).toBe(node.toHex(bytes));
      expect(listed(browser.inflate(node.deflate(bytes), 300))).toEqual(listed(bytes));
      expect(listed(node.inflate(browser.deflate(bytes), 300))).toEqual(listed(bytes));
    }),
    SEEDED,
  );
});

test('they take and refuse the same hex', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'0aF9g İš'), maxLength: 4 });
  fc.assert(
    fc.property(texts, (text) => void expect(listed(browser.fromHex(text))).toEqual(listed(node.fromHex(text)))),
    SEEDED,
  );
});

test.each(Object.entries({ node, browser }))('%s inflates up to the limit, and only whole streams', (_, platform) => {
  const packed = node.deflate(new Uint8Array(1000));
  const altered = Uint8Array.from(packed);
  altered[altered.length - 1] ^= 1;
  expect(platform.inflate(packed, 1000)).toHaveLength(1000);
  expect(() => platform.inflate(packed, 999)).toThrow(RangeError);
  expect(() => platform.inflate(packed.subarray(0, -6), 1000)).toThrow();
  expect(() => platform.inflate(altered, 1000)).toThrow();
});
