import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JsonParser } from '../src/json-parser.ts';
import { decodeText, int64ToJson, nearest, parseJson, parseRelaxedJson, printable } from '../src/index.ts';
import { refusalOf, SEEDED, unlessRefused } from './support.ts';

describe('parseJson', () => {
  test('the careful parser takes and refuses what JSON.parse does', () => {
    const pieces = fc.constantFrom(...'[]{},:" \n\\1-.e0', '"a"', '"\\u00e9"', '"__proto__"', 'true', 'null');
    const mangled = fc.tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.string({ unit: pieces, maxLength: 2 }));
    const native = (text) => {
      try {
        return JSON.parse(text);
      } catch {
        return undefined;
      }
    };
    fc.assert(
      fc.property(mangled, ([json, at, piece]) => {
        const text = json.slice(0, at % json.length) + piece + json.slice(at % json.length);
        fc.pre(!/\d{16}(?![\d.]*[.e])/.test(text.replace(/\.\d+/g, '.')));
        expect(unlessRefused(() => new JsonParser(text, 'strict').parse())).toEqual(native(text));
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });

  test('an integer past 2**53 stays exact', () => {
    const text = '["\\\\", 9007199254740991, 9007199254740993, -18446744073709551615, 0.12345678901234567, "\\"1"]';
    expect(parseJson(text)).toEqual([
      '\\',
      2 ** 53 - 1,
      '9007199254740993',
      '-18446744073709551615',
      0.12345678901234566,
      '"1',
    ]);
  });

  test('nesting ends at 64, and brackets in text do not count', () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(JSON.stringify(parseJson(nested(64)))).toBe(nested(64));
    expect(refusalOf(() => parseJson(nested(100_000)))).toContain('column 65: it nests 65 deep, and the limit is 64');
    expect(parseJson(`"${nested(100)}"`)).toBe(nested(100));
  });

  test.each([
    ['{\n  "a": 1,\n  "b" 2\n}', 'line 3, column 7: expected a colon, but found "2"'],
    ['[“alice”]', 'column 2: “ is a curly quote'],
    ['["alice”]', 'column 8: ” is a curly quote'],
    ['["alice]', 'column 2: this quote is never closed'],
    ['[1,\u00a02]', 'no-break space'],
    ['{"a": [1', 'but the text ends'],
    ['[1] x', 'expected the end'],
    ['["\\q"]', 'is not an escape'],
  ])('%j: %s', (text, reason) => {
    expect(refusalOf(() => parseJson(text))).toContain(reason);
    expect(refusalOf(() => parseRelaxedJson(text))).toContain(reason);
  });
});

test.each([
  ['// who\n[a, /* and */ b # last\n]', ['a', 'b']],
  ['[alice, hello.code]', ['alice', 'hello.code']],
  ["{to: bob, memo: 'it\\'s', n: null,}", { to: 'bob', memo: "it's", n: null }],
  ['[007 1.50 1.5 -3 true 18446744073709551615 1e3]', ['007', '1.50', 1.5, -3, true, '18446744073709551615', '1e3']],
  ['["a “quoted” memo"]', ['a “quoted” memo']],
])('relaxed JSON: %s', (text, value) => expect(parseRelaxedJson(text)).toEqual(value));

test.each([
  ['["ann","ben"，"1.0000 SYS","x"]', "column 13: ， is not JSON's ,"],
  ['[ann，ben]', "column 5: ， is not JSON's ,"],
  ['{to：ben}', "column 4: ： is not JSON's :"],
  ['["a",\u200b"b"]', 'column 6: there is an invisible character'],
  ['[ann, ben, "1.0000 SYS", thanks a lot]', 'column 33: a comma is missing here, or else text'],
  ['[ann, 1.0000 SYS, x]', 'column 14: a comma is missing'],
  ['["ann";"ben"]', 'column 7: a comma is missing'],
  ['[ann, "say "hi" now"]', 'column 13: a comma is missing'],
  ['{to: ben, memo: see note: 5}', 'column 21: a comma is missing'],
  ['{"to": "ben",\n "to": "eve"}', 'line 2, column 2: the field "to" is given twice'],
  ['[{a: {b: 1, b: 2}}]', 'the field "b" is given twice'],
])('relaxed JSON does not guess at %s', (text, reason) => {
  expect(refusalOf(() => parseRelaxedJson(text))).toContain(reason);
});

test.each([
  ['["a" "b", "你好，世界"]', ['a', 'b', '你好，世界']],
  ['[a\n b, c]', ['a', 'b', 'c']],
  ['{a: 1 "b": 2, a: 1, "//": x, "//": y}', { a: 1, b: 2, '//': 'y' }],
])('relaxed JSON takes what can mean one thing only: %s', (text, value) => {
  expect(parseRelaxedJson(text)).toEqual(value);
});

test('a 64-bit integer goes in quotes past 32 bits', () => {
  const edge = 0xffff_ffffn;
  expect([edge, edge + 1n, -edge, -edge - 1n].map(int64ToJson)).toEqual([
    4294967295,
    '4294967296',
    -4294967295,
    '-4294967296',
  ]);
});

describe('decodeText', () => {
  const text = '{"memo": "größer ✓ 😀"}\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');

  test.each(
    Object.entries({
      plain: Buffer.from(text),
      bom: Buffer.from(`\ufeff${text}`),
      crlf: Buffer.from(text.replace('\n', '\r\n')),
      'utf-16le': utf16(text),
      'utf-16be': utf16(text).swap16(),
      'utf-16le with a bom': utf16(`\ufeff${text}`),
      'utf-16be with a bom': utf16(`\ufeff${text}`).swap16(),
    }),
  )('%s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

  test('other encodings are named', () => {
    expect(refusalOf(() => decodeText(Buffer.from('{\n"é"}', 'latin1')))).toContain('line 2 is not valid UTF-8');
    expect(refusalOf(() => decodeText(Buffer.from('fffe00007b000000', 'hex')))).toContain('UTF-32');
    expect(refusalOf(() => decodeText(Buffer.from('abcde\0f')))).toContain('not text');
  });
});

test('printable text cannot steer a terminal, and JSON keeps its meaning', () => {
  expect(printable('a\x1b[2J\r\x9b\u202e\tb\né')).toBe('a\\u001b[2J\\u000d\\u009b\\u202e\tb\né');
  expect(JSON.parse(printable(JSON.stringify('\x7f\x9b\\\u2066')))).toBe('\x7f\x9b\\\u2066');
});

test('the nearest word is offered only when it is near', () => {
  const known = ['from', 'to', 'quantity', 'memo'];
  expect(['quantiy', 'MEMO', 'form', 'amount'].map((word) => nearest(word, known))).toEqual([
    'quantity',
    'memo',
    'from',
    undefined,
  ]);
});
