// The capacity that accounts share out by stake. It grows while blocks are mostly empty, and shrinks under load.
import { type ChainConfig, DEFAULT_CHAIN_CONFIG } from '@oribi/protocol';
import type { ChainResources, ElasticResource } from '../state/resource-records.ts';
import type { State } from '../state/state.ts';
import { NO_USAGE, perPeriod, scaled, withUsage } from './usage-average.ts';

export type Resource = 'net' | 'cpu';

/** A minute of blocks. */
const BLOCK_WINDOW = 120;
const MAX_MULTIPLIER = 1000;
/** The parameters give percentages in hundredths of a percent. */
const WHOLE_PERCENT = 10_000;

type Ratio = readonly [numerator: number, denominator: number];

/** nodeos: elastic_limit_parameters. */
export interface ElasticParameters {
  readonly target: number;
  readonly max: number;
  readonly periods: number;
  readonly maxMultiplier: number;
  readonly contractRate: Ratio;
  readonly expandRate: Ratio;
}

/**
 * The parameters that limit the block after this one. nodeos copies them when it ends a block (set_block_parameters).
 * So nothing in a block changes its own limits, not even `onblock`, and block 2 has the defaults whatever the genesis says.
 */
export const limitsAfter = (state: State, blockNumber: number): ChainConfig =>
  blockNumber === 1 ? DEFAULT_CHAIN_CONFIG : state.config;

/** nodeos stores these too, but they always follow from `limitsAfter`. */
export function elasticParameters(config: ChainConfig, resource: Resource): ElasticParameters {
  const max = resource === 'cpu' ? config.max_block_cpu_usage : config.max_block_net_usage;
  const percent = resource === 'cpu' ? config.target_block_cpu_usage_pct : config.target_block_net_usage_pct;
  return {
    target: scaled(max, percent, WHOLE_PERCENT),
    max,
    periods: BLOCK_WINDOW,
    maxMultiplier: MAX_MULTIPLIER,
    contractRate: [99, 100],
    expandRate: [1000, 999],
  };
}

function nextLimit(limit: number, average: number, parameters: ElasticParameters): number {
  const { target, max, maxMultiplier, contractRate, expandRate } = parameters;
  const moved = scaled(limit, ...(average > target ? contractRate : expandRate));
  return Math.min(Math.max(moved, max), max * maxMultiplier);
}

/** A chain starts as if it were congested, at the real size of a block, and this is where idle blocks take it. */
function idleResource(state: State, blockNumber: number, resource: Resource, totalWeight: bigint): ElasticResource {
  const parameters = elasticParameters(state.config, resource);
  let virtualLimit = elasticParameters(DEFAULT_CHAIN_CONFIG, resource).max;
  for (let number = 2, earlier = 0; number <= blockNumber && virtualLimit !== earlier; number++) {
    earlier = virtualLimit;
    virtualLimit = nextLimit(virtualLimit, 0, parameters);
  }
  return { blockAverage: NO_USAGE, virtualLimit, totalWeight };
}

/**
 * The chain's resources as block `blockNumber` left them. Every block stores them but the first, and those that the
 * release of format 1 ran. The latter are taken to have been idle, so that nodes agree wherever each was upgraded.
 */
export function chainResourcesAfter(state: State, blockNumber: number): ChainResources {
  return (
    state.records.resources.get('') ?? {
      net: idleResource(state, blockNumber, 'net', state.globals.totalNetWeight),
      cpu: idleResource(state, blockNumber, 'cpu', state.globals.totalCpuWeight),
      isFromFormat1: blockNumber > 1,
    }
  );
}

/** Ends a block that billed `used`. nodeos: process_account_limit_updates, and then process_block_usage. */
export function recordBlockUsage(
  state: State,
  blockNumber: number,
  earlier: ChainResources,
  used: Readonly<Record<Resource, number>>,
): void {
  const { config, totalNetWeight, totalCpuWeight } = state.globals;
  const updated = (resource: Resource, totalWeight: bigint): ElasticResource => {
    const parameters = elasticParameters(config, resource);
    const blockAverage = withUsage(earlier[resource].blockAverage, used[resource], blockNumber, parameters.periods);
    const virtualLimit = nextLimit(earlier[resource].virtualLimit, perPeriod(blockAverage.valueEx), parameters);
    return { blockAverage, virtualLimit, totalWeight };
  };
  state.records.resources.set('', {
    net: updated('net', totalNetWeight),
    cpu: updated('cpu', totalCpuWeight),
    isFromFormat1: earlier.isFromFormat1,
  });
}
