import { DEV_PUBLIC_KEY, formatPublicKey, formatSignature, ZERO_CHECKSUM } from '@oribi/protocol';
import { expect, it } from 'vitest';
import { headerStateToJson } from '../src/index.ts';
import { after, classic, genesis, keyOf, scheduleOf } from './headers.ts';

const soleKey = (key) => [0, { threshold: 1, keys: [{ key, weight: 1 }] }];

it("shows a header state in nodeos's shape", () => {
  const state = after(classic, { newSchedule: scheduleOf(1, ['ann']) });
  const annKey = formatPublicKey(keyOf('ann').publicKey);
  expect(headerStateToJson(state)).toEqual({
    block_num: 3,
    dpos_proposed_irreversible_blocknum: 3,
    dpos_irreversible_blocknum: 2,
    active_schedule: { version: 0, producers: [{ producer_name: 'eosio', authority: soleKey(DEV_PUBLIC_KEY) }] },
    blockroot_merkle: { _active_nodes: [state.blockMerkle.root], _node_count: 2 },
    producer_to_last_produced: [['eosio', 3]],
    producer_to_last_implied_irb: [['eosio', 2]],
    valid_block_signing_authority: soleKey(DEV_PUBLIC_KEY),
    confirm_count: [],
    id: state.id,
    header: {
      timestamp: '2018-06-01T12:00:01.000',
      producer: 'eosio',
      confirmed: 0,
      previous: classic.id,
      transaction_mroot: ZERO_CHECKSUM,
      action_mroot: ZERO_CHECKSUM,
      schedule_version: 0,
      new_producers: { version: 1, producers: [{ producer_name: 'ann', block_signing_key: annKey }] },
      header_extensions: [],
      producer_signature: formatSignature(state.signatures[0]),
    },
    pending_schedule: {
      schedule_lib_num: 3,
      schedule_hash: state.pendingSchedule.hash,
      schedule: { version: 1, producers: [{ producer_name: 'ann', authority: soleKey(annKey) }] },
    },
    activated_protocol_features: { protocol_features: [] },
    additional_signatures: [],
  });
});

it('lists the full subtrees of the block Merkle tree, and then its root', () => {
  const third = after(classic);
  const fourth = after(third);
  const nodesOf = (state) => headerStateToJson(state).blockroot_merkle._active_nodes;
  expect(nodesOf(genesis)).toEqual([]);
  expect(nodesOf(classic)).toEqual([genesis.id]);
  expect(nodesOf(fourth)).toEqual([third.id, third.blockMerkle.root, fourth.blockMerkle.root]);
});
