import { defineAbi } from './define.mjs';

const whichProposal = { proposer: 'name', proposal_name: 'name' };

export const msig = defineAbi({
  actions: {
    propose: { ...whichProposal, requested: 'permission_level[]', trx: 'transaction' },
    approve: { ...whichProposal, level: 'permission_level', proposal_hash: 'checksum256$' },
    unapprove: { ...whichProposal, level: 'permission_level' },
    cancel: { ...whichProposal, canceler: 'name' },
    exec: { ...whichProposal, executer: 'name' },
    invalidate: { account: 'name' },
  },
  // `approvals` stays empty. It is declared because clients ask for it beside `approvals2`.
  tables: {
    approvals: 'old_approvals_info',
    approvals2: 'approvals_info',
    invals: 'invalidation',
    proposal: 'proposal',
  },
  bases: { transaction: 'transaction_header' },
  structs: {
    proposal: { proposal_name: 'name', packed_transaction: 'bytes', earliest_exec_time: 'time_point?$' },
    approvals_info: {
      version: 'uint8',
      proposal_name: 'name',
      requested_approvals: 'approval[]',
      provided_approvals: 'approval[]',
    },
    old_approvals_info: {
      proposal_name: 'name',
      requested_approvals: 'permission_level[]',
      provided_approvals: 'permission_level[]',
    },
    approval: { level: 'permission_level', time: 'time_point' },
    invalidation: { account: 'name', last_invalidation_time: 'time_point' },
    permission_level: { actor: 'name', permission: 'name' },
    action: { account: 'name', name: 'name', authorization: 'permission_level[]', data: 'bytes' },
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
  },
});
