import { nameToBigInt } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { DEFAULT_WASM_LIMITS } from '../src/index.ts';
import { fakeHost, FUEL, outcomeOf, run } from './fake-host.ts';

const contract = (fields, body) => `(module
  (import "env" "printi" (func $printi (param i64)))
  (import "env" "printhex" (func $printhex (param i32 i32)))
  (import "env" "eosio_exit" (func $exit (param i32)))
  ${fields}
  (func $show (param i32) (call $printi (i64.extend_i32_s (local.get 0))))
  (func (export "apply") (param i64 i64 i64) ${body}))`;

const fuelUsedBy = (wat) => FUEL - run(wat).fuel.left;
const withFuel = (left) => ({ fuel: { ...fakeHost().fuel, left } });

test('apply gets the receiver, the account and the action', () => {
  const wat = contract('', '(call $printi (local.get 0)) (call $printi (local.get 1)) (call $printi (local.get 2))');
  const host = run(wat, { receiver: 'zed', action: { account: 'eosio.token', name: 'transfer' } });
  expect(host.console).toBe(
    ['zed', 'eosio.token', 'transfer'].map((name) => BigInt.asIntN(64, nameToBigInt(name))).join(''),
  );
});

describe('memory', () => {
  const scribble = contract(
    '(memory 4)',
    `(local $at i32)
     (loop (i64.store (local.get $at) (i64.const -1)) (local.set $at (i32.add (local.get $at) (i32.const 8))) (br 0))`,
  );

  test('holds nothing of another contract, even one that trapped', () => {
    expect(outcomeOf(() => run(scribble))).toMatch(/access violation: .* 262152, and its memory has 262144 bytes/);
    const reader = contract(
      '(memory 1) (data (i32.const 3) "\\07")',
      `(call $printhex (i32.const 0) (i32.const 6))
       (call $printi (i64.load (i32.const 4092)))
       (drop (memory.grow (i32.const 2)))
       (call $printhex (i32.const 196606) (i32.const 2))`,
    );
    expect(run(reader).console).toBe('000000070000' + '0' + '0000');
  });

  test.each([
    ['an address that wraps', '(i32.store (i32.const -2) (i32.const 0))'],
    ['an offset that wraps', '(i32.store offset=4294967295 (i32.const 1) (i32.const 0))'],
    ['an offset that would wrap onto the fuel', '(i32.store offset=4294967232 (i32.const 0) (i32.const 0))'],
    [
      'a page that it gave back',
      '(i32.store (i32.const 0) (i32.const 0)) (drop (memory.grow (i32.const -1))) (drop (i32.load (i32.const 0)))',
    ],
  ])('is not reached through %s', (_, body) => {
    expect(outcomeOf(() => run(contract('(memory 1)', body)))).toMatch(/^wasm_execution_error: access violation/);
  });

  test('grows up to the lower of its own maximum and max_pages, and a page given back returns empty', () => {
    const grow = (pages) => `(call $show (memory.grow (i32.const ${pages})))`;
    expect(run(contract('(memory 1 3)', grow(3) + grow(2) + grow(1) + grow(-4))).console).toBe('-11-1-1');
    expect(run(contract('(memory 1 9)', grow(2) + grow(1)), {}, { ...DEFAULT_WASM_LIMITS, max_pages: 2 }).console).toBe(
      '-11',
    );
    const body = `(i32.store (i32.const 65536) (i32.const 9)) ${grow(-1) + grow(1)} (call $show (i32.load (i32.const 65536)))`;
    expect(run(contract('(memory 2)', body)).console).toBe('210');
  });

  test('is paid for as it is reached, not as it is declared', () => {
    const touching = (pages, address) => contract(`(memory ${pages})`, `(drop (i32.load (i32.const ${address})))`);
    expect(fuelUsedBy(touching(528, 8))).toBe(fuelUsedBy(touching(1, 8)));
    expect(fuelUsedBy(touching(528, 2 ** 25))).toBeGreaterThan(2 ** 25 / 16);
  });
});

describe('fuel', () => {
  const counting = (turns) =>
    contract(
      '',
      `(local.set 0 (i64.const ${turns})) (loop (br_if 0 (i64.ne (local.tee 0 (i64.sub (local.get 0) (i64.const 1))) (i64.const 0))))`,
    );

  test('is one for each plain instruction that runs', () => {
    expect(fuelUsedBy(counting(1000))).toBe(2 + 7 * 1000);
    expect(fuelUsedBy(contract('', `(block (br_if 0 (i32.const 1)) ${'(drop (i32.const 0))'.repeat(50)})`))).toBe(2);
  });

  test('suffices to the last unit', () => {
    expect(run(counting(10), withFuel(72)).fuel.left).toBe(0);
    expect(outcomeOf(() => run(counting(10), withFuel(71)))).toMatch(/^tx_cpu_usage_exceeded/);
  });

  test('that the host draws meanwhile stays drawn', () => {
    const wat = contract('', '(call $printi (i64.const 0))');
    const host = run(wat, {
      print() {
        this.fuel.left -= 5000;
      },
    });
    expect(FUEL - host.fuel.left).toBe(fuelUsedBy(wat) + 5000);
  });

  test('bounds the console', () => {
    let printedBytes = 0;
    const wat = contract('(memory 1)', '(loop (call $printhex (i32.const 0) (i32.const 65536)) (br 0))');
    expect(outcomeOf(() => run(wat, { print: (text) => (printedBytes += text.length) }))).toMatch(
      /^tx_cpu_usage_exceeded/,
    );
    expect(printedBytes).toBeLessThan(20_000_000);
  });
});

describe('depth', () => {
  const descending = (levels, atBottom, locals = '') =>
    contract(
      `(table funcref (elem $down))
       (func $down (param i32) ${locals}
         (if (local.get 0)
           (then (call_indirect (param i32) (i32.sub (local.get 0) (i32.const 1)) (i32.const 0)))
           (else ${atBottom})))`,
      `(call $down (i32.const ${levels - 1})) (call $down (i32.const ${levels - 1}))`,
    );

  test('counts a host function as a call', () => {
    const print = '(call $printi (i64.const 7))';
    expect(run(descending(249, print)).console).toBe('77');
    expect(outcomeOf(() => run(descending(250, print)))).toMatch(/deeper than max_call_depth, which is 251$/);
  });

  test.each([0, 200, 2000])('ends by our own count, before the stack of V8 does, in frames of %i locals', (locals) => {
    const wat = descending(1_000_000, '', `(local ${'i32 '.repeat(locals)})`);
    const limits = { ...DEFAULT_WASM_LIMITS, max_call_depth: 2 ** 32 - 1 };
    expect(outcomeOf(() => run(wat, {}, limits))).toMatch(/^wasm_execution_error: .* 614400 bytes of stack$/);
  });

  test('is whole again after the start function', () => {
    const wat = contract('(func $start (call $printi (i64.const 1))) (start $start)', '(call $printi (i64.const 2))');
    expect(run(wat, {}, { ...DEFAULT_WASM_LIMITS, max_call_depth: 2 }).console).toBe('12');
  });
});

test('eosio_exit in the start function skips apply', () => {
  expect(run(contract('(func $start (call $exit (i32.const 1))) (start $start)', 'unreachable')).console).toBe('');
});

test("a fault of the host's own is not disguised as a trap", () => {
  const print = () => {
    throw new TypeError('broken');
  };
  expect(outcomeOf(() => run(contract('', '(call $printi (i64.const 0))'), { print }))).toBe('TypeError: broken');
});

test('a contract still runs after the cache has dropped it', () => {
  const printing = (number) => run(contract('', `(call $printi (i64.const ${number}))`)).console;
  const numbers = [...new Array(260).keys(), 0, 1];
  expect(numbers.map(printing)).toEqual(numbers.map(String));
});

describe('floats', () => {
  const bitsOf = (type, expression) => {
    const bits =
      type === 'f32' ? `(i64.extend_i32_u (i32.reinterpret_f32 ${expression}))` : `(i64.reinterpret_f64 ${expression})`;
    return BigInt.asUintN(64, BigInt(run(contract('', `(call $printi ${bits})`)).console)).toString(16);
  };

  test.each([
    ['f32', '(f32.mul (f32.const inf) (f32.const 0))', 'ffc00000'],
    ['f32', '(f32.add (f32.const nan:0x400002) (f32.const -nan:0x1))', '7fc00002'],
    ['f32', '(f32.sub (f32.const 1) (f32.const -nan:0x1))', 'ffc00001'],
    ['f32', '(f32.min (f32.const 1) (f32.const nan:0x1))', '7f800001'],
    ['f32', '(f32.demote_f64 (f64.const -nan:0x20000000))', 'ffc00001'],
    ['f64', '(f64.mul (f64.const nan:0x5) (f64.const 1))', '7ff8000000000005'],
    ['f64', '(f64.max (f64.const -nan:0x5) (f64.const nan))', 'fff0000000000005'],
    ['f64', '(f64.floor (f64.const nan:0x5))', '7ff0000000000005'],
    ['f64', '(f64.promote_f32 (f32.const nan:0x1))', '7ff8000020000000'],
  ])('%s %s has the NaN of SoftFloat', (type, expression, bits) => {
    expect(bitsOf(type, expression)).toBe(bits);
  });

  test('truncation traps just below the lowest i32', () => {
    const truncating = (value) => contract('', `(call $show (i32.trunc_f64_s (f64.const ${value})))`);
    expect(run(truncating(-2147483648)).console).toBe('-2147483648');
    expect(outcomeOf(() => run(truncating(-2147483648.5)))).toMatch(/^wasm_execution_error/);
  });
});
