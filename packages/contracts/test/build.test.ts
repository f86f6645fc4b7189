import { readFileSync } from 'node:fs';
import { abiCodec, AbiSerializer, abiToJson, decode, Reader, toHex } from '@oribi/protocol';
import { describe, expect, it } from 'vitest';
import { compile } from '../scripts/compile.mjs';
import { contracts } from '../src/index.ts';

const MEMORY_SECTION = 5;
const START_SECTION = 8;

function sectionsOf(wasm) {
  const reader = new Reader(wasm.subarray(8));
  const sections = new Map();
  while (reader.remaining > 0) sections.set(reader.uint8(), reader.bytes());
  return sections;
}

describe.each(Object.entries(contracts))('%s', (name, { wasm, abi, abiJson }) => {
  it('starts with one page of memory, and no start function', () => {
    const [memoryCount, , pageCount] = sectionsOf(wasm).get(MEMORY_SECTION);
    expect([memoryCount, pageCount]).toEqual([1, 1]);
    expect(sectionsOf(wasm).has(START_SECTION)).toBe(false);
  });

  it('has a sound ABI, the same packed as in JSON', () => {
    expect(abiToJson(new AbiSerializer(decode(abiCodec, abi)).abi)).toEqual(abiJson);
  });

  it('is also in a folder that can be deployed', () => {
    const file = (extension) => readFileSync(new URL(`../build/${name}/${name}.${extension}`, import.meta.url));
    expect(toHex(file('wasm'))).toBe(toHex(wasm));
    expect(JSON.parse(file('abi').toString())).toEqual(abiJson);
  });
});

it('a contract compiles to the same bytes again', async () => {
  expect(toHex(await compile('token/index.ts'))).toBe(toHex(contracts.token.wasm));
});
