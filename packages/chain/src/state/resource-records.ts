// What the state holds about CPU and NET, and its stored form. The rules are in ../resources.
import { codecs } from '@oribi/protocol';

const { bool, safeInt64, struct, uint32, uint64 } = codecs;

/** A moving average of what was used in each period. nodeos: usage_accumulator. */
export interface UsageAverage {
  /** The last period that was counted: a slot for an account, and a block number for the chain. */
  readonly lastOrdinal: number;
  /** The average, in millionths. */
  readonly valueEx: number;
  /** The average when that period began, plus what was used in it. No rule reads it, but snapshots hold it. */
  readonly consumed: number;
}

export const averageCodec = struct<UsageAverage>({ lastOrdinal: uint32, valueEx: safeInt64, consumed: safeInt64 });

/** An account's use of NET, in bytes, and of CPU, in microseconds. */
export interface Bandwidth {
  readonly net: UsageAverage;
  readonly cpu: UsageAverage;
}

export const bandwidthCodec = struct<Bandwidth>({ net: averageCodec, cpu: averageCodec });

/** One resource of the whole chain, as the last block left it. */
export interface ElasticResource {
  readonly blockAverage: UsageAverage;
  /** The capacity of a block that accounts share out. It is many times the real one while the chain is idle. */
  readonly virtualLimit: number;
  /** The sum of all accounts' weights. The one in `Globals` moves with each transaction, and this one with each block. */
  readonly totalWeight: bigint;
}

const elasticCodec = struct<ElasticResource>({
  blockAverage: averageCodec,
  virtualLimit: safeInt64,
  totalWeight: uint64,
});

/** nodeos: resource_limits_state_object. */
export interface ChainResources {
  readonly net: ElasticResource;
  readonly cpu: ElasticResource;
  /** Whether the chain began under a release that kept no averages. See `isHeldToStake`. */
  readonly isFromFormat1: boolean;
}

export const chainResourcesCodec = struct<ChainResources>({
  net: elasticCodec,
  cpu: elasticCodec,
  isFromFormat1: bool,
});
