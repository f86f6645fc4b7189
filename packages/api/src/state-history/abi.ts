// The ABI that opens every stream. Readers take all their types from it, so the names are those of nodeos's protocol.

/** Each field is its name and its type. */
type Structs = Readonly<Record<string, string>>;

const STATUS = `head block_position, last_irreversible block_position, trace_begin_block uint32, trace_end_block uint32,
  chain_state_begin_block uint32, chain_state_end_block uint32`;
const BLOCKS_REQUEST = `start_block_num uint32, end_block_num uint32, max_messages_in_flight uint32,
  have_positions block_position[], irreversible_only bool, fetch_block bool, fetch_traces bool, fetch_deltas bool`;
const BLOCKS_RESULT = `head block_position, last_irreversible block_position, this_block block_position?,
  prev_block block_position?, block bytes?, traces bytes?, deltas bytes?`;

const MESSAGES: Structs = {
  block_position: 'block_num uint32, block_id checksum256',
  get_status_request_v0: '',
  get_status_request_v1: '',
  get_status_result_v0: `${STATUS}, chain_id checksum256$`,
  get_status_result_v1: `${STATUS}, chain_id checksum256, finality_data_begin_block uint32, finality_data_end_block uint32`,
  get_blocks_request_v0: BLOCKS_REQUEST,
  get_blocks_request_v1: `${BLOCKS_REQUEST}, fetch_finality_data bool`,
  get_blocks_ack_request_v0: 'num_messages uint32',
  get_blocks_result_v0: BLOCKS_RESULT,
  get_blocks_result_v1: `${BLOCKS_RESULT}, finality_data bytes?`,
};

const TRANSACTION_HEADER = `expiration time_point_sec, ref_block_num uint16, ref_block_prefix uint32,
  max_net_usage_words varuint32, max_cpu_usage_ms uint8, delay_sec varuint32`;
const RECEIPT_HEADER = 'status uint8, cpu_usage_us uint32, net_usage_words varuint32';

const BLOCKS: Structs = {
  extension: 'type uint16, data bytes',
  action: 'account name, name name, authorization permission_level[], data bytes',
  transaction_header: TRANSACTION_HEADER,
  transaction: 'context_free_actions action[], actions action[], transaction_extensions extension[]',
  packed_transaction: 'signatures signature[], compression uint8, packed_context_free_data bytes, packed_trx bytes',
  transaction_receipt_header: RECEIPT_HEADER,
  transaction_receipt: 'trx transaction_variant',
  block_header: `timestamp block_timestamp_type, producer name, confirmed uint16, previous checksum256,
    transaction_mroot checksum256, action_mroot checksum256, schedule_version uint32,
    new_producers producer_schedule?, header_extensions extension[]`,
  signed_block_header: 'producer_signature signature',
  signed_block: 'transactions transaction_receipt[], block_extensions extension[]',
  producer_key: 'producer_name name, block_signing_key public_key',
  producer_schedule: 'version uint32, producers producer_key[]',
  block_signing_authority_v0: 'threshold uint32, keys key_weight[]',
  producer_authority: 'producer_name name, authority block_signing_authority',
  producer_authority_schedule: 'version uint32, producers producer_authority[]',
  protocol_feature_activation_extension: 'protocol_features checksum256[]',
  producer_schedule_change_extension: '',
};

const BASES: Readonly<Record<string, string>> = {
  transaction: 'transaction_header',
  transaction_receipt: 'transaction_receipt_header',
  signed_block_header: 'block_header',
  signed_block: 'signed_block_header',
  producer_schedule_change_extension: 'producer_authority_schedule',
};

const FINALITY: Structs = {
  qc_claim: 'block_num uint32, is_strong_qc bool',
  finalizer_authority: 'description string, weight uint64, public_key bytes',
  finalizer_authority_with_string_key: 'description string, weight uint64, public_key string',
  finalizer_policy_with_string_key:
    'generation uint32, threshold uint64, finalizers finalizer_authority_with_string_key[]',
  insert_finalizer_policy_index_pair: 'index uint16, value finalizer_authority',
  finalizer_policy_diff: `generation uint32, threshold uint64, remove_indexes uint16[],
    insert_indexes insert_finalizer_policy_index_pair[]`,
  insert_proposer_policy_index_pair: 'index uint16, value producer_authority',
  proposer_policy_diff: `version uint32, proposal_time block_timestamp_type, remove_indexes uint16[],
    insert_indexes insert_proposer_policy_index_pair[]`,
  finality_extension: `qc_claim qc_claim, new_finalizer_policy_diff finalizer_policy_diff?,
    new_proposer_policy_diff proposer_policy_diff?`,
  finality_data: `major_version uint32, minor_version uint32, active_finalizer_policy_generation uint32,
    action_mroot checksum256, reversible_blocks_mroot checksum256, latest_qc_claim_block_num uint32,
    latest_qc_claim_finality_digest checksum256, latest_qc_claim_timestamp block_timestamp_type,
    base_digest checksum256, pending_finalizer_policy finalizer_policy_with_string_key?,
    last_pending_finalizer_policy_generation uint32`,
};

const ACTION_TRACE = `action_ordinal varuint32, creator_action_ordinal varuint32, receipt action_receipt?, receiver name,
  act action, context_free bool, elapsed int64, console string, account_ram_deltas account_delta[], except string?,
  error_code uint64?`;

const TRACES: Structs = {
  account_auth_sequence: 'account name, sequence uint64',
  account_delta: 'account name, delta int64',
  action_receipt_v0: `receiver name, act_digest checksum256, global_sequence uint64, recv_sequence uint64,
    auth_sequence account_auth_sequence[], code_sequence varuint32, abi_sequence varuint32`,
  action_trace_v0: ACTION_TRACE,
  action_trace_v1: `${ACTION_TRACE}, return_value bytes`,
  partial_transaction_v0: `${TRANSACTION_HEADER}, transaction_extensions extension[], signatures signature[],
    context_free_data bytes[]`,
  transaction_trace_v0: `id checksum256, ${RECEIPT_HEADER}, elapsed int64, net_usage uint64, scheduled bool,
    action_traces action_trace[], account_ram_delta account_delta?, except string?, error_code uint64?,
    failed_dtrx_trace transaction_trace?, partial partial_transaction?`,
};

const allUint32 = (names: string): string => names.replace(/\s+/g, ' uint32, ') + ' uint32';

const CHAIN_CONFIG = `max_block_net_usage uint64, ${allUint32(`target_block_net_usage_pct max_transaction_net_usage
  base_per_transaction_net_usage net_usage_leeway context_free_discount_net_usage_num
  context_free_discount_net_usage_den max_block_cpu_usage target_block_cpu_usage_pct max_transaction_cpu_usage
  min_transaction_cpu_usage max_transaction_lifetime deferred_trx_expiration_window max_transaction_delay
  max_inline_action_size`)}, max_inline_action_depth uint16, max_authority_depth uint16`;

const PARTS_OF_ROWS: Structs = {
  row: 'present bool, data bytes',
  table_delta_v0: 'name string, rows row[]',
  code_id: 'vm_type uint8, vm_version uint8, code_hash checksum256',
  permission_level: 'actor name, permission name',
  key_weight: 'key public_key, weight uint16',
  permission_level_weight: 'permission permission_level, weight uint16',
  wait_weight: 'wait_sec uint32, weight uint16',
  authority: 'threshold uint32, keys key_weight[], accounts permission_level_weight[], waits wait_weight[]',
  chain_config_v0: CHAIN_CONFIG,
  chain_config_v1: `${CHAIN_CONFIG}, max_action_return_value_size uint32`,
  wasm_config_v0: allUint32(`max_mutable_global_bytes max_table_elements max_section_elements max_linear_memory_init
    max_func_local_bytes max_nested_structures max_symbol_bytes max_module_bytes max_code_bytes max_pages max_call_depth`),
  activated_protocol_feature_v0: 'feature_digest checksum256, activation_block_num uint32',
  usage_accumulator_v0: 'last_ordinal uint32, value_ex uint64, consumed uint64',
  resource_limits_ratio_v0: 'numerator uint64, denominator uint64',
  elastic_limit_parameters_v0: `target uint64, max uint64, periods uint32, max_multiplier uint32,
    contract_rate resource_limits_ratio, expand_rate resource_limits_ratio`,
};

const IN_TABLE = 'code name, scope name, table name, primary_key uint64';

/** The fields of each table's rows. A bar stands after those that are the key. */
const ROWS: Structs = {
  account_v0: 'name name | creation_date block_timestamp_type, abi bytes',
  account_metadata_v0: 'name name | privileged bool, last_code_update time_point, code code_id?',
  code_v0: 'vm_type uint8, vm_version uint8, code_hash checksum256 | code bytes',
  contract_table_v0: 'code name, scope name, table name | payer name',
  contract_row_v0: `${IN_TABLE} | payer name, value bytes`,
  contract_index64_v0: `${IN_TABLE} | payer name, secondary_key uint64`,
  contract_index128_v0: `${IN_TABLE} | payer name, secondary_key uint128`,
  contract_index256_v0: `${IN_TABLE} | payer name, secondary_key checksum256`,
  contract_index_double_v0: `${IN_TABLE} | payer name, secondary_key float64`,
  contract_index_long_double_v0: `${IN_TABLE} | payer name, secondary_key float128`,
  global_property_v0:
    '| proposed_schedule_block_num uint32?, proposed_schedule producer_schedule, configuration chain_config',
  global_property_v1: `| proposed_schedule_block_num uint32?, proposed_schedule producer_authority_schedule,
    configuration chain_config, chain_id checksum256, wasm_configuration wasm_config$`,
  generated_transaction_v0: 'sender name, sender_id uint128 | payer name, trx_id checksum256, packed_trx bytes',
  protocol_state_v0: '| activated_protocol_features activated_protocol_feature[]',
  permission_v0: 'owner name, name name | parent name, last_updated time_point, auth authority',
  permission_link_v0: 'account name, code name, message_type name | required_permission name',
  resource_limits_v0: 'owner name | net_weight int64, cpu_weight int64, ram_bytes int64',
  resource_usage_v0: 'owner name | net_usage usage_accumulator, cpu_usage usage_accumulator, ram_usage uint64',
  resource_limits_state_v0: `| average_block_net_usage usage_accumulator, average_block_cpu_usage usage_accumulator,
    total_net_weight uint64, total_cpu_weight uint64, total_ram_bytes uint64, virtual_net_limit uint64,
    virtual_cpu_limit uint64`,
  resource_limits_config_v0: `| cpu_limit_parameters elastic_limit_parameters, net_limit_parameters elastic_limit_parameters,
    account_cpu_usage_average_window uint32, account_net_usage_average_window uint32`,
};

/** A message starts with its position in one of these lists. */
export const REQUESTS = [
  'get_status_request_v0',
  'get_blocks_request_v0',
  'get_blocks_ack_request_v0',
  'get_blocks_request_v1',
  'get_status_request_v1',
] as const;
export const RESULTS = [
  'get_status_result_v0',
  'get_blocks_result_v0',
  'get_blocks_result_v1',
  'get_status_result_v1',
] as const;

const fieldsOf = (text: string): { name: string; type: string }[] =>
  Array.from(text.matchAll(/(\w+) ([^\s,]+)/g), ([, name, type]) => ({ name: name!, type: type! }));

const unversioned = (name: string): string => name.replace(/_v\d$/, '');

export function abiText(): string {
  const data = { ...BLOCKS, ...FINALITY, ...TRACES, ...PARTS_OF_ROWS, ...ROWS };
  const variants: Record<string, readonly string[]> = {
    request: REQUESTS,
    result: RESULTS,
    transaction_variant: ['transaction_id', 'packed_transaction'],
    block_header_extension: [
      'protocol_feature_activation_extension',
      'producer_schedule_change_extension',
      'finality_extension',
    ],
  };
  // The versions of a structure make up the variant of its name.
  for (const name of Object.keys(data)) {
    const variant = unversioned(name);
    if (variant !== name) variants[variant] = [...(variants[variant] ?? []), name];
  }
  return JSON.stringify({
    version: 'eosio::abi/1.1',
    structs: Object.entries({ ...MESSAGES, ...data }).map(([name, text]) => ({
      name,
      base: BASES[name],
      fields: fieldsOf(text),
    })),
    types: [{ new_type_name: 'transaction_id', type: 'checksum256' }],
    variants: Object.entries(variants).map(([name, types]) => ({ name, types })),
    tables: Object.entries(ROWS)
      .filter(([name]) => name.endsWith('_v0'))
      .map(([name, text]) => ({
        name: unversioned(name),
        type: unversioned(name),
        key_names: fieldsOf(text.split('|')[0]!).map((field) => field.name),
      })),
  });
}
