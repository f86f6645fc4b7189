// The chain's host functions. AssemblyScript imports them from a module named after this file.
export declare function read_action_data(to: usize, size: u32): u32;
export declare function require_auth(account: u64): void;
export declare function send_inline(action: usize, size: u32): void;
export declare function set_action_return_value(value: usize, size: u32): void;
export declare function db_find_i64(contract: u64, scope: u64, table: u64, key: u64): i32;
export declare function db_get_i64(row: i32, to: usize, size: u32): i32;
export declare function db_store_i64(scope: u64, table: u64, payer: u64, key: u64, from: usize, size: u32): i32;
export declare function db_remove_i64(row: i32): void;
export declare function printn(name: u64): void;
export declare function prints_l(text: usize, size: u32): void;
export declare function current_time(): u64;
export declare function eosio_assert_message(condition: bool, text: usize, size: u32): void;
