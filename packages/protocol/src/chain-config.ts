import type { Codec } from './binary/codec.ts';
import { safeInt64, struct, uint16, uint32 } from './binary/codecs.ts';

/** The parameters of a genesis, with nodeos's defaults. A privileged contract may change them. */
export const DEFAULT_CHAIN_CONFIG = {
  max_block_net_usage: 1_048_576,
  target_block_net_usage_pct: 1000,
  max_transaction_net_usage: 524_288,
  base_per_transaction_net_usage: 12,
  net_usage_leeway: 500,
  context_free_discount_net_usage_num: 20,
  context_free_discount_net_usage_den: 100,
  max_block_cpu_usage: 200_000,
  target_block_cpu_usage_pct: 1000,
  max_transaction_cpu_usage: 150_000,
  min_transaction_cpu_usage: 100,
  max_transaction_lifetime: 3600,
  deferred_trx_expiration_window: 600,
  max_transaction_delay: 3_888_000,
  max_inline_action_size: 524_288,
  max_inline_action_depth: 4,
  max_authority_depth: 6,
};

export type ChainConfig = Readonly<typeof DEFAULT_CHAIN_CONFIG>;

/** Each parameter's binary form, in the order that also numbers them for `set_parameters_packed`. */
export const CHAIN_CONFIG_FIELDS: Readonly<Record<keyof ChainConfig, Codec<number>>> = {
  max_block_net_usage: safeInt64,
  target_block_net_usage_pct: uint32,
  max_transaction_net_usage: uint32,
  base_per_transaction_net_usage: uint32,
  net_usage_leeway: uint32,
  context_free_discount_net_usage_num: uint32,
  context_free_discount_net_usage_den: uint32,
  max_block_cpu_usage: uint32,
  target_block_cpu_usage_pct: uint32,
  max_transaction_cpu_usage: uint32,
  min_transaction_cpu_usage: uint32,
  max_transaction_lifetime: uint32,
  deferred_trx_expiration_window: uint32,
  max_transaction_delay: uint32,
  max_inline_action_size: uint32,
  max_inline_action_depth: uint16,
  max_authority_depth: uint16,
};

export const chainConfigCodec = struct<ChainConfig>(CHAIN_CONFIG_FIELDS);
