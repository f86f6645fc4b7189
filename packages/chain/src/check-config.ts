import { type ChainConfig, KIB, refuse } from '@oribi/protocol';

const MIN_TRANSACTION_ROOM_BYTES = 10 * KIB;
/** Percentages are in hundredths of a percent. */
const [MIN_TARGET, MAX_TARGET] = [10, 10_000];

/** Refuses parameters under which no chain could run. */
export function checkChainConfig(config: ChainConfig): void {
  const within = (field: keyof ChainConfig, min: number, max: number, reason = ''): void => {
    if (config[field] >= min && config[field] <= max) return;
    const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
    refuse(
      'action_validate_exception',
      `${field} is ${config[field]}, and must be ${range}${reason && `, given ${reason}`}`,
    );
  };
  within('target_block_net_usage_pct', MIN_TARGET, MAX_TARGET);
  within('target_block_cpu_usage_pct', MIN_TARGET, MAX_TARGET);
  within(
    'max_transaction_net_usage',
    config.base_per_transaction_net_usage + MIN_TRANSACTION_ROOM_BYTES,
    config.max_block_net_usage - 1,
    'base_per_transaction_net_usage and max_block_net_usage',
  );
  within('context_free_discount_net_usage_den', 1, Infinity);
  within('context_free_discount_net_usage_num', 0, config.context_free_discount_net_usage_den, 'its denominator');
  within(
    'max_transaction_cpu_usage',
    config.min_transaction_cpu_usage,
    config.max_block_cpu_usage - config.min_transaction_cpu_usage - 1,
    'min_transaction_cpu_usage and max_block_cpu_usage',
  );
  within('max_authority_depth', 1, Infinity);
}
