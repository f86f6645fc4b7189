// Contracts of one action, `go`, that fail in ways that are hard to read.
import { nameToBigInt } from '@oribi/protocol';
import loadWabt from 'wabt';

const wabt = await loadWabt();

function contract(fields, body) {
  const text = `(module ${fields} (func (export "apply") (param i64 i64 i64) (local $count i32) ${body}))`;
  const abi = {
    version: 'eosio::abi/1.1',
    structs: [{ name: 'go', base: '', fields: [] }],
    actions: [{ name: 'go', type: 'go', ricardian_contract: '' }],
  };
  return { wasm: wabt.parseWat('contract.wat', text).toBinary({}).buffer, abi };
}

/** Prints 200,000 lines and its last words, and then fails. */
export const CHATTY = contract(
  `(import "env" "prints" (func $prints (param i32)))
   (import "env" "eosio_assert" (func $assert (param i32 i32)))
   (memory 1)
   (data (i32.const 0) "${'still going\\n'.repeat(100)}")
   (data (i32.const 2000) "last words")
   (data (i32.const 3000) "gave up")`,
  `(loop $again
     (call $prints (i32.const 0))
     (br_if $again (i32.lt_u (local.tee $count (i32.add (local.get $count) (i32.const 1))) (i32.const 2000))))
   (call $prints (i32.const 2000))
   (call $assert (i32.const 0) (i32.const 3000))`,
);

/** Asserts that a permission is satisfied by no key and no approval. */
export const permissionAsker = (actor, permission) =>
  contract(
    `(import "env" "check_permission_authorization" (func $check (param i64 i64 i32 i32 i32 i32 i64) (result i32)))
     (import "env" "eosio_assert_code" (func $assert (param i32 i64)))
     (memory 1)`,
    `(call $assert
       (call $check (i64.const ${nameToBigInt(actor)}) (i64.const ${nameToBigInt(permission)})
         (i32.const 0) (i32.const 0) (i32.const 0) (i32.const 0) (i64.const 0))
       (i64.const 7))`,
  );

/** Fails `newaccount` with that message. */
export const refusing = (message) =>
  contract(
    `(import "env" "eosio_assert" (func $assert (param i32 i32))) (memory 1) (data (i32.const 0) "${message}")`,
    `(call $assert (i64.ne (local.get 2) (i64.const ${nameToBigInt('newaccount')})) (i32.const 0))`,
  );
