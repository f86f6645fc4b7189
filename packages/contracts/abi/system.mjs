import { bios } from './bios.mjs';
import { defineAbi } from './define.mjs';

const own = defineAbi({
  actions: {
    init: { version: 'varuint32', core: 'symbol' },
    buyram: { payer: 'name', receiver: 'name', quant: 'asset' },
    buyrambytes: { payer: 'name', receiver: 'name', bytes: 'uint32' },
    sellram: { account: 'name', bytes: 'int64' },
    delegatebw: {
      from: 'name',
      receiver: 'name',
      stake_net_quantity: 'asset',
      stake_cpu_quantity: 'asset',
      transfer: 'bool',
    },
    undelegatebw: { from: 'name', receiver: 'name', unstake_net_quantity: 'asset', unstake_cpu_quantity: 'asset' },
    regproducer: { producer: 'name', producer_key: 'public_key', url: 'string', location: 'uint16' },
    regproxy: { proxy: 'name', isproxy: 'bool' },
    voteproducer: { voter: 'name', proxy: 'name', producers: 'name[]' },
  },
  tables: {
    rammarket: 'exchange_state',
    userres: 'user_resources',
    delband: 'delegated_bandwidth',
    global: 'election',
    voters: 'voter_info',
    producers: 'regproducer',
  },
  structs: {
    election: { voter: 'name', slot: 'uint32', last_producer_schedule_size: 'uint16' },
    connector: { balance: 'asset', weight: 'float64' },
    exchange_state: { supply: 'asset', base: 'connector', quote: 'connector' },
    user_resources: { owner: 'name', net_weight: 'asset', cpu_weight: 'asset', ram_bytes: 'int64' },
    delegated_bandwidth: { from: 'name', to: 'name', net_weight: 'asset', cpu_weight: 'asset' },
    voter_info: {
      owner: 'name',
      proxy: 'name',
      producers: 'name[]',
      staked: 'int64',
      last_vote_weight: 'float64',
      proxied_vote_weight: 'float64',
      is_proxy: 'bool',
      flags1: 'uint32',
      reserved2: 'uint32',
      reserved3: 'asset',
    },
  },
});

/** It has what bios has too, but for `setprods`: the votes decide the schedule. */
export const system = {
  ...bios,
  structs: [...bios.structs, ...own.structs],
  actions: [...bios.actions.filter(({ name }) => name !== 'setprods'), ...own.actions],
  tables: own.tables,
};

const finality = defineAbi({
  actions: {
    regfinkey: { finalizer_name: 'name', finalizer_key: 'string', proof_of_possession: 'string' },
    switchtosvnn: {},
  },
  tables: { finalizers: 'finalizer_info' },
  structs: { finalizer_info: { finalizer_name: 'name', active_key_binary: 'bytes' } },
});

export const systemSavanna = {
  ...system,
  structs: [...system.structs, ...finality.structs],
  actions: [...system.actions, ...finality.actions],
  tables: [...system.tables, ...finality.tables],
};
