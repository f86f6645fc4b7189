// A chain of one producer, on which each block is both made and then validated from its bytes.
import { beginHeader } from '@oribi/consensus';
import {
  decode,
  defaultGenesis,
  DEV_PRIVATE_KEY,
  featureNamed,
  fromHex,
  makeTransaction,
  nativeAction,
  PackedTransaction,
  parseLevel,
  PrivateKey,
  signedBlockCodec,
  singleKeyAuthority,
  taposOf,
} from '@oribi/protocol';
import { expect } from 'vitest';
import loadWabt from 'wabt';
import {
  applyGenesis,
  bucketOfToken,
  changesOf,
  offsetsOfToken,
  readHistory,
  tokenOf,
  PendingBlock,
  sealBlock,
  stateDigest,
  validateBlock,
} from '../src/index.ts';

const wabt = await loadWabt();
export const key = PrivateKey.parse(DEV_PRIVATE_KEY);

/** A contract whose `body` runs with the action's data at address 64 and its size in `$size`. */
export function contract(imports, body) {
  const text = `(module
    (import "env" "read_action_data" (func $read (param i32 i32) (result i32)))
    ${Object.entries(imports)
      .map(([name, type]) => `(import "env" "${name}" (func $${name} ${type}))`)
      .join('\n')}
    (memory 1)
    (func (export "apply") (param $receiver i64) (param $code i64) (param $action i64) (local $size i32)
      (local.set $size (call $read (i32.const 64) (i32.const 60000)))
      ${body}))`;
  return wabt.parseWat('contract.wat', text).toBinary({}).buffer;
}

export const action = (account, name, data = new Uint8Array(), ...levels) => ({
  account,
  name,
  data,
  authorization: (levels.length ? levels : [account]).map(parseLevel),
});

export const setCode = (account, code) =>
  nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code }, parseLevel(account));

function comparable(trace) {
  return JSON.stringify(trace, function (field, value) {
    const original = this[field];
    if (original instanceof Uint8Array) return Buffer.from(original).toString('hex');
    if (original instanceof Error) return `${original.name} ${original.message} ${original.contractCode}`;
    if (field === 'explanation') return undefined;
    return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  });
}

/** Each trace is found by its id, and reads back as it was made. */
export function expectHistoryToHold({ packed, history }, traces) {
  for (const trace of traces) {
    const token = tokenOf(trace.id);
    const found = readHistory(packed, history.record, offsetsOfToken(history.buckets.get(bucketOfToken(token)), token));
    expect(found.map((included) => comparable(included.trace))).toEqual([comparable(trace)]);
  }
}

export class TestChain {
  sent = 0;

  constructor({ features = [], accounts = [], config = {} } = {}) {
    const genesis = defaultGenesis();
    this.head = applyGenesis({ ...genesis, initial_configuration: { ...genesis.initial_configuration, ...config } });
    this.open(1, ['PREACTIVATE_FEATURE']);
    const owner = singleKeyAuthority(key.publicKey);
    for (const name of accounts)
      this.push(nativeAction('newaccount', { creator: 'eosio', name, owner, active: owner }, parseLevel('eosio')));
    const activator =
      '(if (i32.eq (local.get $size) (i32.const 32)) (then (call $preactivate_feature (i32.const 64))))';
    this.push(setCode('eosio', contract({ preactivate_feature: '(param i32)' }, activator)));
    this.activate(...features);
  }

  open(slots, features) {
    const { headerState } = this.head;
    this.block = new PendingBlock(
      this.head,
      beginHeader(headerState, headerState.header.timestamp + slots, 0),
      'produce',
      features,
    );
  }

  get state() {
    return this.block.state;
  }

  activate(...features) {
    for (const name of features) this.push(action('eosio', 'activate', fromHex(featureNamed(name).digest)));
    this.nextBlock();
  }

  /** Seals the open block, checks that a validator comes to the same state, and opens one `slots` later. */
  nextBlock(slots = 1) {
    const { applied } = sealBlock(this.block, [key]);
    const traces = [];
    const onTrace = (trace) => traces.push(trace);
    this.head = validateBlock(this.head, decode(signedBlockCodec, applied.packed), applied.packed, { onTrace });
    expectHistoryToHold(this.head, traces.slice(1));
    expect(changesOf(applied.state)).toEqual(changesOf(this.head.state));
    expect(applied.history).toEqual(this.head.history);
    expect(stateDigest(this.head.state)).toBe(stateDigest(applied.state));
    this.open(slots);
  }

  sign(actions, fields = {}) {
    const expiration = Math.floor(this.block.timeMs / 1000) + 60 + this.sent++;
    const transaction = makeTransaction({ expiration, ...taposOf(this.head.headerState.id), actions, ...fields });
    return { packed: PackedTransaction.sign(transaction, this.head.chainId, [key]), keys: [key.publicKey] };
  }

  try(...actions) {
    return this.block.apply(this.sign(actions));
  }

  push(...actions) {
    const trace = this.try(...actions);
    if (trace.error) throw trace.error;
    return trace;
  }
}
