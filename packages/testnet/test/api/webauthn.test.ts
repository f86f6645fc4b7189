import { createECDH, createHash, generateKeyPairSync, sign as signWithOpenSsl } from 'node:crypto';
import {
  concatBytes,
  PackedTransaction,
  packedTransactionToJson,
  recoverKey,
  toHex,
  utf8Bytes,
  webAuthnKey,
  Writer,
} from '@oribi/protocol';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { newAccount, sign } from '../support/virtual.ts';
import { action, setCode, start } from './support.ts';

const SITE = 'example.com';
const [PRESENT, VERIFIED] = [0x01, 0x05];
const hash = (data) => createHash('sha256').update(data).digest();

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const ecdh = createECDH('prime256v1');
ecdh.setPrivateKey(privateKey.export({ format: 'jwk' }).d, 'base64url');
const point = ecdh.getPublicKey(null, 'compressed');
const passkey = webAuthnKey(point, 1, utf8Bytes(SITE));

/** What a browser's assertion becomes. An authenticator gives no recovery number, so a wallet tries both. */
function assertion(digest, flags = PRESENT) {
  const authenticator = Buffer.concat([hash(SITE), Buffer.of(flags, 0, 0, 0, 1)]);
  const challenge = Buffer.from(digest).toString('base64url');
  const client = utf8Bytes(JSON.stringify({ type: 'webauthn.get', challenge, origin: `https://${SITE}` }));
  const signed = Buffer.concat([authenticator, hash(client)]);
  const rs = signWithOpenSsl('sha256', signed, { key: privateKey, dsaEncoding: 'ieee-p1363' });
  return [31, 32]
    .map((header) => new Writer().uint8(2).uint8(header).raw(rs).bytes(authenticator).bytes(client).finish())
    .find((signature) => recoverKey(signature, digest).includes(toHex(point)));
}

test('a WebAuthn signature authorizes a transaction on every node, at the presence that its key names', async () => {
  const { cluster, get, push, refusal, relay, untilFinal } = await start({ relays: 1 });
  await push(newAccount('carol', passkey));
  const unsigned = sign(relay, [action('bob', 'hi', 'carol')], []);
  const signedWith = (flags) =>
    packedTransactionToJson(
      PackedTransaction.pack(unsigned.transaction, [assertion(unsigned.signingDigest(relay.chainId), flags)]),
    );
  expect(await refusal('send_transaction', signedWith(VERIFIED))).toMatch(/^500 unsatisfied_authorization/);
  expect((await get('send_transaction', signedWith(PRESENT))).transaction_id).toBe(unsigned.id);
  await untilFinal();
  for (const node of cluster.nodes) expect(node.relay.ledger.head.state.usage('carol').authorizedActions).toBe(1);
});

test('a contract recovers a WebAuthn key, whole or as much as its buffer takes', async () => {
  const { get, push, relay } = await start();
  const recovering = `(module
    (import "env" "read_action_data" (func $read (param i32 i32) (result i32)))
    (import "env" "recover_key" (func $recover (param i32 i32 i32 i32 i32) (result i32)))
    (import "env" "assert_recover_key" (func $assert (param i32 i32 i32 i32 i32)))
    (import "env" "printhex" (func $print (param i32 i32)))
    (memory 1)
    (func $show (param $at i32) (param $room i32) (param $size i32)
      (call $print (local.get $at) (call $recover (i32.const 32) (i32.const 64) (local.get $size) (local.get $at) (local.get $room))))
    (func (export "apply") (param i64 i64 i64) (local $size i32)
      (local.set $size (i32.sub (call $read (i32.const 32) (i32.const 900)) (i32.const 32)))
      (call $show (i32.const 1000) (i32.const 100) (local.get $size))
      (call $show (i32.const 2000) (i32.const 33) (local.get $size))
      (call $assert (i32.const 32) (i32.const 64) (local.get $size) (i32.const 1000) (i32.const 100))))`;
  await push(setCode('bob', (await loadWabt()).parseWat('recovering.wat', recovering).toBinary({}).buffer));
  const digest = hash('message');
  const check = action('bob', 'check', 'bob', concatBytes(digest, assertion(digest)));
  const { processed } = await get('send_transaction', packedTransactionToJson(sign(relay, [check])));
  expect(processed.action_traces[0].console).toBe(passkey + passkey.slice(0, 2 * 33).padEnd(passkey.length, '0'));
});
