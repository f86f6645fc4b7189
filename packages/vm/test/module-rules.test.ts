import { decode, encode, fromHex, toHex, Writer } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { checkWasmLimits, DEFAULT_WASM_LIMITS, validateContract, wasmLimitsCodec } from '../src/index.ts';
import { assemble, outcomeOf, run } from './fake-host.ts';

const contract = (fields = '', body = '') => `(module ${fields} (func (export "apply") (param i64 i64 i64) ${body}))`;

/** Made from bytes, since wabt's parser runs out of stack at such depths. */
function nestedBlocks(depth) {
  const emptyCodeSection = '0a040102000b';
  const head = toHex(assemble(contract())).replace(emptyCodeSection, '0a');
  const body = fromHex(`00${'0240'.repeat(depth)}${'0b'.repeat(depth + 1)}`);
  return new Writer().raw(fromHex(head)).bytes(new Writer().uint8(1).bytes(body).finish()).finish();
}

function deploy(source, { without = [], ...limits } = {}) {
  const code = typeof source === 'string' ? assemble(source) : source;
  const hasFeature = (name) => !without.includes(name);
  return outcomeOf(() => validateContract(code, { limits: { ...DEFAULT_WASM_LIMITS, ...limits }, hasFeature }));
}

describe('each configurable limit admits its figure and refuses one more', () => {
  test.each([
    [
      'max_mutable_global_bytes',
      12,
      contract('(global (mut i64) (i64.const 0)) (global (mut f32) (f32.const 0)) (global i64 (i64.const 0))'),
    ],
    ['max_table_elements', 7, contract('(table 7 9999 funcref)')],
    ['max_section_elements', 5, contract('(func)'.repeat(4))],
    ['max_linear_memory_init', 103, contract('(memory 1) (data (i32.const 100) "abc")')],
    ['max_func_local_bytes', 28, contract('', '(local i64 i32) (drop (i64.add (local.get 0) (local.get 1)))')],
    ['max_nested_structures', 3, contract('', '(block (loop)) (block)')],
    ['max_symbol_bytes', 40, contract(`(func (export "${'\\c3\\a9'.repeat(20)}"))`)],
    ['max_module_bytes', 38, contract()],
    ['max_code_bytes', 5, contract('', 'nop nop nop')],
    ['max_pages', 3, contract('(memory 3 65536)')],
  ])('%s', (limit, figure, wat) => {
    expect(deploy(wat, { [limit]: figure })).toBe('accepted');
    expect(deploy(wat, { [limit]: figure - 1 })).toMatch(
      new RegExp(`^wasm_serialization_error: .* has ${figure} .*, and ${limit} is ${figure - 1}$`),
    );
  });

  test('operands that a jump leaves behind still count, and those in dead code do not', () => {
    const leaving = '(block (i64.const 1) (br 0))';
    expect(deploy(contract('', leaving.repeat(2)), { max_func_local_bytes: 15 })).toMatch(/has 16 bytes/);
    expect(deploy(contract('', 'return (i64.const 1) (i64.const 1) drop drop'), { max_func_local_bytes: 8 })).toBe(
      'accepted',
    );
  });
});

test.each([
  ['an import from elsewhere', contract('(import "wasi" "abort" (func))'), '"wasi.abort" is not from env'],
  ['an inherited name', contract('(import "env" "toString" (func))'), '"env.toString" is not a host function'],
  ['a wrong signature', contract('(import "env" "printi" (func (param i32)))'), 'declared as (i32), and must be (i64)'],
  [
    "WAX's RSA check",
    contract('(import "env" "verify_rsa_sha256_sig" (func))'),
    `"env.verify_rsa_sha256_sig" is not a host function here. It is WAX's check of RSA signatures`,
  ],
  ['a key-value table', contract('(import "env" "kv_it_next" (func))'), 'belongs to KV_DATABASE of EOSIO 2.1'],
  ['an imported global', contract('(import "env" "g" (global i32))'), '"env.g" is a global'],
  ['sign extension', contract('', '(drop (i32.extend16_s (i32.const 0)))'), 'i32.extend16_s is newer'],
  ['saturation', contract('', '(drop (i64.trunc_sat_f32_u (f32.const 0)))'), 'i64.trunc_sat_f32_u is newer'],
  [
    'bulk memory',
    contract('(memory 1)', '(memory.copy (i32.const 0) (i32.const 0) (i32.const 0))'),
    'memory.copy is newer',
  ],
  ['two results', contract('(func (result i32 i32) unreachable)'), 'compile without multi-value'],
  ['a wrong operand', contract('', '(drop (i32.eqz (local.get 0)))'), 'an i32 is needed, and this is an i64'],
  ['a load with no memory', contract('', '(drop (i32.load (i32.const 0)))'), 'load needs a memory'],
  ['a local past its own', contract('', '(local i32) (drop (local.get 4))'), 'there is no local 4'],
  ['a start function with a result', contract('(func $s (result i32) (i32.const 0)) (start $s)'), 'a start function'],
])('refuses %s by name', (_, wat, reason) => {
  expect(deploy(wat)).toMatch(/^wasm_serialization_error: /);
  expect(deploy(wat)).toContain(reason);
});

test.each([
  ['get_sender', '(result i64)', 'GET_SENDER'],
  ['get_block_num', '(result i32)', 'GET_BLOCK_NUM'],
  ['preactivate_feature', '(param i32)', 'PREACTIVATE_FEATURE'],
  ['set_action_return_value', '(param i32 i32)', 'ACTION_RETURN_VALUE'],
  ['set_parameters_packed', '(param i32 i32)', 'BLOCKCHAIN_PARAMETERS'],
  ['set_wasm_parameters_packed', '(param i32 i32)', 'CONFIGURABLE_WASM_LIMITS2'],
  ['set_proposed_producers_ex', '(param i64 i32 i32) (result i64)', 'WTMSIG_BLOCK_SIGNATURES'],
  ['get_code_hash', '(param i64 i32 i32 i32) (result i32)', 'GET_CODE_HASH'],
  ['alt_bn128_pair', '(param i32 i32) (result i32)', 'CRYPTO_PRIMITIVES'],
])('%s needs its protocol feature', (name, signature, feature) => {
  const wat = contract(`(import "env" "${name}" (func ${signature}))`);
  expect(deploy(wat)).toBe('accepted');
  expect(deploy(wat, { without: [feature] })).toBe(
    `wasm_serialization_error: the import ${name} needs the protocol feature ${feature}`,
  );
});

describe('before CONFIGURABLE_WASM_LIMITS2', () => {
  const original = { without: ['CONFIGURABLE_WASM_LIMITS2'] };

  test.each([
    ['pages', 528, (n) => contract(`(memory ${n})`), 'wasm_execution_error'],
    ['table elements', 1024, (n) => contract(`(table ${n} funcref)`), 'wasm_execution_error'],
    [
      'i64 locals beside the parameters',
      1021,
      (n) => contract('', `(local ${'i64 '.repeat(n)})`),
      'wasm_execution_error',
    ],
    ['nested blocks', 1023, nestedBlocks, 'wasm_execution_error'],
    [
      'offsets',
      33 * 2 ** 20 - 1,
      (n) => contract('(memory 1)', `(drop (i32.load offset=${n} (i32.const 0)))`),
      'wasm_execution_error',
    ],
    ['functions', 1023, (n) => contract('(func)'.repeat(n - 1)), 'wasm_serialization_error'],
  ])('%s stop at %i', (_, limit, build, error) => {
    expect(deploy(build(limit), original)).toBe('accepted');
    expect(deploy(build(limit + 1), original)).toMatch(new RegExp(`^${error}: .*the limit without`));
  });

  test('a missing apply has the other error', () => {
    expect(deploy('(module)', original)).toMatch(/^wasm_execution_error: a contract must export the function apply/);
  });

  test('a block of type zero passes, and stops passing with the feature', () => {
    const code = fromHex(toHex(assemble(contract('', '(block)'))).replace(/02400b0b$/, '02000b0b'));
    expect(deploy(code, original)).toBe('accepted');
    expect(deploy(code)).toMatch(/^wasm_serialization_error/);
  });
});

test.each([
  ['elements past the table', contract('(table 1 funcref) (elem (i32.const 1) 0)'), 'do not fit in its table of 1'],
  ['data past the memory', contract('(memory 0) (data (i32.const 0) "x")'), 'does not fit in its 0 pages'],
  [
    'many blocks among many locals',
    contract('', `(local ${'i32 '.repeat(2000)}) ${'(block)'.repeat(2000)}`),
    'too costly to compile',
  ],
  [
    'a giant function',
    contract('(memory 1)', `i32.const 0 ${'i32.load '.repeat(40_000)} drop`),
    'too costly to compile',
  ],
])('%s can be deployed, and fails every action', (_, wat, reason) => {
  expect(deploy(wat)).toBe('accepted');
  const outcome = outcomeOf(() => run(wat));
  expect(outcome).toMatch(new RegExp(`^wasm_execution_error: .*${reason}`));
  expect(outcomeOf(() => run(wat))).toBe(outcome);
});

test('limits are packed in the order of nodeos, and have floors', () => {
  const packed = '00040000 00040000 00200000 00000100 00200000 00040000 00200000 00004001 00004001 10020000 fb000000';
  expect(toHex(encode(wasmLimitsCodec, DEFAULT_WASM_LIMITS))).toBe(packed.replaceAll(' ', ''));
  const limits = decode(wasmLimitsCodec, fromHex(packed.replaceAll(' ', '')));
  expect(outcomeOf(() => checkWasmLimits({ ...limits, max_call_depth: 2 }))).toBe('accepted');
  expect(outcomeOf(() => checkWasmLimits({ ...limits, max_call_depth: 1 }))).toBe(
    'action_validate_exception: max_call_depth is 1, and must be at least 2',
  );
});
