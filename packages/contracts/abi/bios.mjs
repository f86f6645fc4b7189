import { defineAbi } from './define.mjs';

/** The chain runs these itself, but clients find them only in the ABI of the contract on `eosio`. */
const nativeActions = {
  newaccount: { creator: 'name', name: 'name', owner: 'authority', active: 'authority' },
  setcode: { account: 'name', vmtype: 'uint8', vmversion: 'uint8', code: 'bytes' },
  setabi: { account: 'name', abi: 'bytes' },
  updateauth: { account: 'name', permission: 'name', parent: 'name', auth: 'authority' },
  deleteauth: { account: 'name', permission: 'name' },
  linkauth: { account: 'name', code: 'name', type: 'name', requirement: 'name' },
  unlinkauth: { account: 'name', code: 'name', type: 'name' },
  canceldelay: { canceling_auth: 'permission_level', trx_id: 'checksum256' },
  onerror: { sender_id: 'uint128', sent_trx: 'bytes' },
};

const nativeStructs = {
  authority: {
    threshold: 'uint32',
    keys: 'key_weight[]',
    accounts: 'permission_level_weight[]',
    waits: 'wait_weight[]',
  },
  key_weight: { key: 'public_key', weight: 'uint16' },
  permission_level: { actor: 'name', permission: 'name' },
  permission_level_weight: { permission: 'permission_level', weight: 'uint16' },
  wait_weight: { wait_sec: 'uint32', weight: 'uint16' },
};

const bootActions = { ...nativeActions, activate: { feature_digest: 'checksum256' } };

const biosActions = {
  ...bootActions,
  setpriv: { account: 'name', is_priv: 'uint8' },
  setalimits: { account: 'name', ram_bytes: 'int64', net_weight: 'int64', cpu_weight: 'int64' },
  setparams: { params: 'blockchain_parameters' },
  reqauth: { from: 'name' },
  reqactivated: { feature_digest: 'checksum256' },
};

const biosStructs = {
  ...nativeStructs,
  blockchain_parameters: {
    max_block_net_usage: 'uint64',
    target_block_net_usage_pct: 'uint32',
    max_transaction_net_usage: 'uint32',
    base_per_transaction_net_usage: 'uint32',
    net_usage_leeway: 'uint32',
    context_free_discount_net_usage_num: 'uint32',
    context_free_discount_net_usage_den: 'uint32',
    max_block_cpu_usage: 'uint32',
    target_block_cpu_usage_pct: 'uint32',
    max_transaction_cpu_usage: 'uint32',
    min_transaction_cpu_usage: 'uint32',
    max_transaction_lifetime: 'uint32',
    deferred_trx_expiration_window: 'uint32',
    max_transaction_delay: 'uint32',
    max_inline_action_size: 'uint32',
    max_inline_action_depth: 'uint16',
    max_authority_depth: 'uint16',
  },
};

export const boot = defineAbi({ actions: bootActions, structs: nativeStructs });

const biosWithAuthorities = {
  actions: { ...biosActions, setprods: { schedule: 'producer_authority[]' } },
  structs: {
    ...biosStructs,
    producer_authority: { producer_name: 'name', authority: 'block_signing_authority' },
    block_signing_authority_v0: { threshold: 'uint32', keys: 'key_weight[]' },
  },
  aliases: { block_signing_authority: 'variant_block_signing_authority_v0' },
  variants: { variant_block_signing_authority_v0: ['block_signing_authority_v0'] },
};

export const bios = defineAbi(biosWithAuthorities);

export const biosSavanna = defineAbi({
  ...biosWithAuthorities,
  actions: { ...biosWithAuthorities.actions, setfinalizer: { finalizer_policy: 'finalizer_policy' } },
  structs: {
    ...biosWithAuthorities.structs,
    finalizer_policy: { threshold: 'uint64', finalizers: 'finalizer_authority[]' },
    finalizer_authority: { description: 'string', weight: 'uint64', public_key: 'string', pop: 'string' },
  },
});

export const biosLegacy = defineAbi({
  actions: { ...biosActions, setprods: { schedule: 'producer_key[]' } },
  structs: { ...biosStructs, producer_key: { producer_name: 'name', block_signing_key: 'public_key' } },
});
