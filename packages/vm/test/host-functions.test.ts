import { createHash } from 'node:crypto';
import { actionCodec, encode, fromHex, nameToBigInt, toHex, Writer } from '@oribi/protocol';
import { describe, expect, test, vi } from 'vitest';
import { hostFunctions } from '../src/host-functions/resolve.ts';
import { outcomeOf, run } from './fake-host.ts';

/** Hex strings among the arguments are put in memory, 1024 bytes apart, and stand for their addresses. */
function call(name, args, host = {}) {
  const { params, result } = hostFunctions().get(name).signature;
  const addressOf = (index) => 1024 * (index + 1);
  const buffers = args.flatMap((hex, index) => (typeof hex === 'string' ? [{ hex, address: addressOf(index) }] : []));
  const operands = args.map(
    (value, index) => `(${params[index]}.const ${typeof value === 'string' ? addressOf(index) : value})`,
  );
  const invocation = `(call $f ${operands.join(' ')})`;
  const printed = [];
  run(
    `(module
      (import "env" "${name}" (func $f (param ${params.join(' ')}) (result ${result ?? ''})))
      (import "env" "printi" (func $printi (param i64)))
      (import "env" "printhex" (func $printhex (param i32 i32)))
      (memory 1)
      ${buffers.map(({ hex, address }) => `(data (i32.const ${address}) "${hex.replace(/../g, '\\$&')}")`).join(' ')}
      (func (export "apply") (param i64 i64 i64)
        ${result ? `(call $printi ${result === 'i32' ? `(i64.extend_i32_s ${invocation})` : invocation})` : invocation}
        ${buffers.map(({ hex, address }) => `(call $printhex (i32.const ${address}) (i32.const ${hex.length / 2}))`).join(' ')}))`,
    { ...host, print: (text) => printed.push(text) },
  );
  return printed;
}

const errorOf = (...args) => outcomeOf(() => call(...args)).split(':')[0];
const zeros = (count) => '00'.repeat(count);
const privileged = (methods) => ({ isPrivileged: true, privileged: methods });

describe('who may call what', () => {
  /** Pointers that are in bounds and apart, and sizes that are small. */
  const harmlessArguments = (name) =>
    hostFunctions()
      .get(name)
      .signature.params.map((_, index) => 8 << (index % 8));
  const refusedIn = (host) =>
    [...hostFunctions().keys()]
      .filter((name) => errorOf(name, harmlessArguments(name), host) === 'unaccessible_api')
      .sort();
  const PRIVILEGED = `activate_feature get_blockchain_parameters_packed get_parameters_packed get_resource_limits
    get_wasm_parameters_packed is_feature_active is_privileged preactivate_feature set_blockchain_parameters_packed
    set_finalizers set_parameters_packed set_privileged set_proposed_producers set_proposed_producers_ex set_resource_limits
    set_wasm_parameters_packed`.split(/\s+/);
  const STATEFUL = `cancel_deferred check_permission_authorization check_transaction_authorization current_time
    get_account_creation_time get_active_producers get_code_hash get_permission_last_used get_sender has_auth is_account
    is_feature_activated publication_time require_auth require_auth2 require_recipient send_context_free_inline
    send_deferred send_inline set_action_return_value`.split(/\s+/);

  test('an ordinary action is refused the privileged functions and context-free data', () => {
    expect(refusedIn({})).toEqual([...PRIVILEGED, 'get_context_free_data'].sort());
  });

  test('a context-free action is refused all that touches the state', () => {
    const tables = [...hostFunctions().keys()].filter((name) => name.startsWith('db_'));
    expect(tables).toHaveLength(60);
    expect(refusedIn({ isContextFree: true, isPrivileged: true })).toEqual(
      [...PRIVILEGED, ...STATEFUL, ...tables].sort(),
    );
  });
});

describe('pointers', () => {
  test('one to a value may not be null, and one to a range may', () => {
    expect(errorOf('sha256', [8, 0, 0])).toBe('wasm_execution_error');
    expect(call('sha256', [0, 1, zeros(32)])).toEqual([createHash('sha256').update('\0').digest('hex')]);
  });

  test('an empty range may lie at the end of memory, but not as the target of a copy', () => {
    expect(call('memcpy', [8, 65536, 0])).toEqual(['8']);
    expect(errorOf('memcpy', [65536, 8, 0])).toBe('wasm_execution_error');
    expect(errorOf('prints_l', [65537, 0])).toBe('wasm_execution_error');
  });

  test('are checked before privilege, and even if an assertion holds', () => {
    expect(errorOf('set_parameters_packed', [65536, 1])).toBe('wasm_execution_error');
    expect(errorOf('eosio_assert', [1, 65536])).toBe('wasm_execution_error');
  });

  test('of the newer functions may touch and may not overlap', () => {
    expect(errorOf('sha3', [8, 32, 40, 32, 0])).toBe('accepted');
    expect(errorOf('sha3', [8, 33, 40, 32, 0])).toBe('wasm_exception');
    expect(errorOf('sha3', [50, 0, 40, 32, 0])).toBe('accepted');
  });
});

describe('assertions', () => {
  test('a message is cut at 1024 bytes', () => {
    expect(outcomeOf(() => call('eosio_assert', [0, '61'.repeat(1025)]))).toBe(
      `eosio_assert_message_exception: assertion failure with message: ${'a'.repeat(1024)}`,
    );
  });

  test.each([
    [10n ** 19n - 1n, 'eosio_assert_code_exception', 10n ** 19n - 1n],
    [2n ** 64n - 1n, 'restricted_error_code_exception', 10n ** 19n + 1n],
  ])('the code %s is kept on the error', (code, name, contractCode) => {
    expect(() => call('eosio_assert_code', [0, code])).toThrow(expect.objectContaining({ name, contractCode }));
  });
});

describe('tables', () => {
  const indexWith = (methods) => ({ index: () => ({ primaryKey: () => 5n, ...methods }) });

  test('db_get_i64 gives the size for no buffer, and else what it copied', () => {
    const read = (_, target) => (target.set(fromHex('aabbcc').subarray(0, target.length)), 3);
    expect(call('db_get_i64', [0, zeros(4), 0], { rows: { read } })).toEqual(['3', '00000000']);
    expect(call('db_get_i64', [0, zeros(4), 2], { rows: { read } })).toEqual(['2', 'aabb0000']);
    expect(call('db_get_i64', [0, zeros(4), 4], { rows: { read } })).toEqual(['3', 'aabbcc00']);
  });

  test('a step writes the primary key only if it finds a row', () => {
    const rows = { next: (iterator) => (iterator === 0 ? 1 : -2), primaryKey: () => 5n };
    expect(call('db_next_i64', [0, 'ff'.repeat(8)], { rows })).toEqual(['1', `05${zeros(7)}`]);
    expect(call('db_next_i64', [1, 'ff'.repeat(8)], { rows })).toEqual(['-2', 'ff'.repeat(8)]);
  });

  test.each([
    ['idx64', 8, []],
    ['idx128', 16, []],
    ['idx256', 32, [2]],
    ['idx_double', 8, []],
    ['idx_long_double', 16, []],
  ])('%s passes its keys both ways', (kind, keyBytes, words) => {
    const [given, found] = ['11'.repeat(keyBytes), '22'.repeat(keyBytes)];
    const seen = [];
    const record = (...args) => seen.push(args.map((value) => (value instanceof Uint8Array ? toHex(value) : value)));
    const host = indexWith({
      store: record,
      update: record,
      lowerBound: record,
      findPrimary: record,
      secondaryKey: () => fromHex(found),
    });
    expect(call(`db_${kind}_store`, [1n, 2n, nameToBigInt('bob'), 4n, given, ...words], host)).toEqual(['1', given]);
    call(`db_${kind}_update`, [9, nameToBigInt('bob'), given, ...words], host);
    expect(call(`db_${kind}_lowerbound`, [1n, 2n, 3n, given, ...words, zeros(8)], host)).toEqual([
      '3',
      found,
      `05${zeros(7)}`,
    ]);
    expect(call(`db_${kind}_find_primary`, [1n, 2n, 3n, given, ...words, 4n], host)).toEqual(['4', found]);
    expect(seen).toEqual([
      [1n, 2n, 'bob', 4n, given],
      [9, 'bob', given],
      [1n, 2n, 3n, given],
      [1n, 2n, 3n, 4n],
    ]);
  });

  test('a key may not be NaN, nor of another length', () => {
    const host = indexWith({ findPrimary: () => -1 });
    expect(errorOf('db_idx_double_update', [0, 0n, `01${zeros(5)}f07f`], host)).toBe('transaction_exception');
    expect(errorOf('db_idx_long_double_update', [0, 0n, `01${zeros(13)}ffff`], host)).toBe('transaction_exception');
    expect(errorOf('db_idx_double_find_primary', [0n, 0n, 0n, `01${zeros(5)}f07f`, 0n], host)).toBe('accepted');
    expect(errorOf('db_idx256_update', [0, 0n, 8, 3], host)).toBe('db_api_exception');
    expect(errorOf('db_idx256_update', [0, 0n, 8, 2 ** 28 + 2], host)).toBe('wasm_execution_error');
  });
});

describe('buffers that are too small', () => {
  test('get_action writes all or nothing', () => {
    const action = { account: 'a', name: 'b', authorization: [], data: fromHex('cd') };
    const host = { transaction: { fields: { context_free_actions: [], actions: [action] } } };
    expect(call('get_action', [1, 0, zeros(19), 19], host)).toEqual(['19', toHex(encode(actionCodec, action))]);
    expect(call('get_action', [1, 0, zeros(19), 18], host)).toEqual(['19', zeros(19)]);
    expect(call('get_action', [0, 0, 8, 8], host)).toEqual(['-1']);
    expect(errorOf('get_action', [2, 0, 8, 8], host)).toBe('action_not_found_exception');
  });

  test('get_active_producers copies by the byte, and checks bounds by the name', () => {
    const host = { chain: { activeProducers: () => ['zzzzzzzzzzzzj', 'zzzzzzzzzzzzj'] } };
    expect(call('get_active_producers', [8, 0], host)).toEqual(['16']);
    expect(call('get_active_producers', [zeros(4), 3], host)).toEqual(['3', 'ffffff00']);
    expect(errorOf('get_active_producers', [65536 - 16, 16], host)).toBe('wasm_execution_error');
  });

  test('each getter of parameters has its own answer', () => {
    const packed = () => fromHex('aabbcc');
    const host = privileged({ blockchainParameters: packed, parameters: packed, wasmParameters: packed });
    expect(call('get_blockchain_parameters_packed', [zeros(2), 2], host)).toEqual(['0', '0000']);
    expect(call('get_blockchain_parameters_packed', [8, 0], host)).toEqual(['3']);
    expect(call('get_wasm_parameters_packed', [zeros(2), 2, 0], host)).toEqual(['3', '0000']);
    expect(errorOf('get_parameters_packed', [8, 1, 16, 2], host)).toBe('config_parse_error');
  });
});

test('check_permission_authorization takes sets, and no delay past 2^63', () => {
  const chain = { authorizesLevel: vi.fn(() => true) };
  const levels = toHex(new Writer().uint8(2).name('bob').name('active').name('bob').name('active').finish());
  const args = [nameToBigInt('alice'), nameToBigInt('owner'), 0, 0, levels, 33];
  expect(call('check_permission_authorization', [...args, 7n], { chain })[0]).toBe('1');
  expect(chain.authorizesLevel).toHaveBeenCalledWith(
    { actor: 'alice', permission: 'owner' },
    [],
    [{ actor: 'bob', permission: 'active' }],
    7n,
  );
  expect(errorOf('check_permission_authorization', [...args, 2n ** 63n], { chain })).toBe('action_validate_exception');
});

describe('key recovery', () => {
  const webAuthnSignature = `02${zeros(65)}03aabbcc02ddee`;
  const recoverWith = (chain) => errorOf('recover_key', [zeros(32), webAuthnSignature, 73, 8, 64], { chain });

  test('a WebAuthn signature needs its feature, and has a limit on its size', () => {
    expect(recoverWith({ isFeatureActive: () => false })).toBe('unactivated_signature_type');
    expect(recoverWith({ isFeatureActive: () => true, maxSignatureExtraBytes: 4 })).toBe(
      'sig_variable_size_limit_exception',
    );
  });
});

describe('crypto primitives', () => {
  const number = (value) => value.toString(16).padStart(64, '0');
  const GENERATOR = number(1n) + number(2n);
  const PRIME = 21888242871839275222246405745257275088696311157297823662689037894645226208583n;
  const ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n;
  const sized = (...buffers) => buffers.flatMap((hex) => [hex, hex.length / 2]);
  const resultOf = (name, ...buffers) => {
    const printed = call(name, sized(...buffers));
    return printed[0] === '0' ? printed.at(-1) : 'failed';
  };

  test('bn254 knows infinity, takes any scalar, and fails on a point that is off the curve or not reduced', () => {
    expect(resultOf('alt_bn128_add', GENERATOR, zeros(64), zeros(64))).toBe(GENERATOR);
    expect(resultOf('alt_bn128_add', GENERATOR, number(1n) + number(PRIME - 2n), 'ff'.repeat(64))).toBe(zeros(64));
    expect(resultOf('alt_bn128_mul', GENERATOR, number(ORDER + 1n), zeros(64))).toBe(GENERATOR);
    expect(resultOf('alt_bn128_mul', GENERATOR, number(0n), 'ff'.repeat(64))).toBe(zeros(64));
    for (const [x, y] of [
      [1n, 3n],
      [0n, 1n],
      [1n, 0n],
      [PRIME + 1n, 2n],
      [PRIME, 0n],
    ]) {
      expect(resultOf('alt_bn128_add', number(x) + number(y), GENERATOR, zeros(64))).toBe('failed');
    }
    expect(call('alt_bn128_pair', sized(GENERATOR + zeros(128)))[0]).toBe('0');
    expect(call('alt_bn128_pair', sized(zeros(64) + zeros(127) + '01'))[0]).toBe('-1');
    expect(call('alt_bn128_pair', sized(GENERATOR + zeros(127) + '01'))[0]).toBe('-1');
  });

  test('mod_exp handles the edges, and refuses what producers do', () => {
    expect(resultOf('mod_exp', '09', '01', '0007', 'ffff')).toBe('0002');
    expect(resultOf('mod_exp', '', '', '07', 'ff')).toBe('01');
    expect(resultOf('mod_exp', '09', '00', '01', 'ff')).toBe('00');
    expect(resultOf('mod_exp', '09', '02', '00', 'ff')).toBe('00');
    expect(resultOf('mod_exp', '09', '02', '', 'ff')).toBe('failed');
    expect(errorOf('mod_exp', sized('09', '0101', '07', '00'))).toBe('subjective_block_production_exception');
    expect(errorOf('mod_exp', [0, 512, 512, 512, 1024, 512, 2048, 512])).toBe('subjective_block_production_exception');
  });

  test('blake2_f is paid for before its rounds run', () => {
    const args = [2 ** 32 - 1, ...sized(zeros(64), zeros(128), zeros(8), zeros(8)), 1, ...sized(zeros(64))];
    expect(errorOf('blake2_f', args)).toBe('tx_cpu_usage_exceeded');
  });
});
