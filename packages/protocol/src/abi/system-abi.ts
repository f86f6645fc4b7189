import type { Abi, AbiStruct } from './abi.ts';

type Fields = Readonly<Record<string, string>>;

const ACCOUNT = 'account_name';
const PERMISSION = 'permission_name';
const WEIGHT = 'weight_type';

const ALIASES: Fields = {
  [ACCOUNT]: 'name',
  [PERMISSION]: 'name',
  action_name: 'name',
  table_name: 'name',
  transaction_id_type: 'checksum256',
  block_id_type: 'checksum256',
  [WEIGHT]: 'uint16',
};

const PARTS: Readonly<Record<string, Fields>> = {
  permission_level: { actor: ACCOUNT, permission: PERMISSION },
  action: { account: ACCOUNT, name: 'action_name', authorization: 'permission_level[]', data: 'bytes' },
  extension: { type: 'uint16', data: 'bytes' },
  transaction_header: {
    expiration: 'time_point_sec',
    ref_block_num: 'uint16',
    ref_block_prefix: 'uint32',
    max_net_usage_words: 'varuint32',
    max_cpu_usage_ms: 'uint8',
    delay_sec: 'varuint32',
  },
  transaction: { context_free_actions: 'action[]', actions: 'action[]', transaction_extensions: 'extension[]' },
  producer_key: { producer_name: ACCOUNT, block_signing_key: 'public_key' },
  producer_schedule: { version: 'uint32', producers: 'producer_key[]' },
  block_header: {
    timestamp: 'uint32',
    producer: ACCOUNT,
    confirmed: 'uint16',
    previous: 'block_id_type',
    transaction_mroot: 'checksum256',
    action_mroot: 'checksum256',
    schedule_version: 'uint32',
    new_producers: 'producer_schedule?',
    header_extensions: 'extension[]',
  },
  key_weight: { key: 'public_key', weight: WEIGHT },
  permission_level_weight: { permission: 'permission_level', weight: WEIGHT },
  wait_weight: { wait_sec: 'uint32', weight: WEIGHT },
  authority: {
    threshold: 'uint32',
    keys: 'key_weight[]',
    accounts: 'permission_level_weight[]',
    waits: 'wait_weight[]',
  },
};

const ACTIONS: Readonly<Record<string, Fields>> = {
  newaccount: { creator: ACCOUNT, name: ACCOUNT, owner: 'authority', active: 'authority' },
  setcode: { account: ACCOUNT, vmtype: 'uint8', vmversion: 'uint8', code: 'bytes' },
  setabi: { account: ACCOUNT, abi: 'bytes' },
  updateauth: { account: ACCOUNT, permission: PERMISSION, parent: PERMISSION, auth: 'authority' },
  deleteauth: { account: ACCOUNT, permission: PERMISSION },
  linkauth: { account: ACCOUNT, code: ACCOUNT, type: 'action_name', requirement: PERMISSION },
  unlinkauth: { account: ACCOUNT, code: ACCOUNT, type: 'action_name' },
  canceldelay: { canceling_auth: 'permission_level', trx_id: 'transaction_id_type' },
  onerror: { sender_id: 'uint128', sent_trx: 'bytes' },
  onblock: { header: 'block_header' },
};

const structOf = ([name, fields]: [string, Fields]): AbiStruct => ({
  name,
  base: name === 'transaction' ? 'transaction_header' : '',
  fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
});

/** The ABI that `eosio` has at genesis. Its packed bytes count toward RAM, so every name and its order is consensus. */
export function systemAbi(): Abi {
  return {
    version: 'eosio::abi/1.0',
    types: Object.entries(ALIASES).map(([new_type_name, type]) => ({ new_type_name, type })),
    structs: Object.entries({ ...PARTS, ...ACTIONS }).map(structOf),
    actions: Object.keys(ACTIONS).map((name) => ({ name, type: name, ricardian_contract: '' })),
    tables: [],
    ricardian_clauses: [],
    error_messages: [],
    abi_extensions: [],
    variants: [],
  };
}
