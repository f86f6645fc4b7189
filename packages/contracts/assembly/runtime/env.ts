// The host functions. A contract imports only those that it calls.
import { Name } from './name';

export declare function action_data_size(): u32;
export declare function read_action_data(buffer: usize, size: u32): u32;
export declare function send_inline(action: usize, size: u32): void;
export declare function require_recipient(account: Name): void;

export declare function require_auth(actor: Name): void;
export declare function require_auth2(actor: Name, permission: Name): void;
export declare function has_auth(actor: Name): bool;
export declare function is_account(account: Name): bool;
export declare function check_transaction_authorization(
  transaction: usize,
  transactionSize: u32,
  keys: usize,
  keysSize: u32,
  levels: usize,
  levelsSize: u32,
): bool;

export declare function eosio_assert_message(condition: bool, message: usize, size: u32): void;
export declare function eosio_assert_code(condition: bool, code: u64): void;
export declare function assert_sha256(data: usize, size: u32, digest: usize): void;
export declare function prints_l(text: usize, size: u32): void;
export declare function printn(name: Name): void;
/** Microseconds since 1970. */
export declare function current_time(): i64;

export declare function db_find_i64(code: Name, scope: u64, table: Name, key: u64): i32;
export declare function db_get_i64(iterator: i32, buffer: usize, size: u32): u32;
export declare function db_store_i64(scope: u64, table: Name, payer: Name, key: u64, row: usize, size: u32): i32;
export declare function db_update_i64(iterator: i32, payer: Name, row: usize, size: u32): void;
export declare function db_remove_i64(iterator: i32): void;

export declare function set_privileged(account: Name, isPrivileged: bool): void;
export declare function set_resource_limits(account: Name, ramBytes: i64, netWeight: i64, cpuWeight: i64): void;
export declare function set_blockchain_parameters_packed(parameters: usize, size: u32): void;
export declare function set_proposed_producers(producers: usize, size: u32): i64;

/** These two need PREACTIVATE_FEATURE. */
export declare function preactivate_feature(digest: usize): void;
export declare function is_feature_activated(digest: usize): bool;
/** Needs WTMSIG_BLOCK_SIGNATURES. */
export declare function set_proposed_producers_ex(format: u64, producers: usize, size: u32): i64;

export declare function sha256(data: usize, size: u32, digest: usize): void;
export declare function ripemd160(data: usize, size: u32, digest: usize): void;

// These need BLS_PRIMITIVES2, and return 0 unless their input is bad.
export declare function bls_g1_add(a: usize, aSize: u32, b: usize, bSize: u32, sum: usize, sumSize: u32): i32;
export declare function bls_g2_add(a: usize, aSize: u32, b: usize, bSize: u32, sum: usize, sumSize: u32): i32;
export declare function bls_g2_map(coordinate: usize, size: u32, point: usize, pointSize: u32): i32;
export declare function bls_fp_mod(wide: usize, size: u32, element: usize, elementSize: u32): i32;
export declare function bls_pairing(
  g1s: usize,
  g1sSize: u32,
  g2s: usize,
  g2sSize: u32,
  count: u32,
  product: usize,
  productSize: u32,
): i32;

/** Needs SAVANNA. */
export declare function set_finalizers(format: u64, policy: usize, size: u32): void;
