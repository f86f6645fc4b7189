import { type ChainConfig, MAX_BLOCK_FOOTPRINT_BYTES, refuse, type Transaction } from '@oribi/protocol';
import { type Fuel, FUEL_PER_MICROSECOND } from '@oribi/vm';

const MAX_FUEL = 2 ** 31 - 1;
const WORD_BYTES = 8;
/** A validator cannot know how fast the producer ran, so it allows a block this many times the fuel that it may bill. */
const VALIDATION_FUEL_FACTOR = 10;

/** What is left of a block. */
export interface BlockCapacity {
  cpuUs: number;
  netBytes: number;
  footprintBytes: number;
  /** For work whose bill is given, not measured. */
  fuel: number;
}

export type BlockLimits = Pick<ChainConfig, 'max_block_cpu_usage' | 'max_block_net_usage'>;

export function capacityOf(config: BlockLimits): BlockCapacity {
  const cpuUs = config.max_block_cpu_usage;
  return {
    cpuUs,
    netBytes: config.max_block_net_usage,
    footprintBytes: MAX_BLOCK_FOOTPRINT_BYTES,
    fuel: cpuUs * FUEL_PER_MICROSECOND * VALIDATION_FUEL_FACTOR,
  };
}

/**
 * One transaction's CPU and NET: the least of the chain's limit, its own, and what the block has left. They are fixed
 * when it begins, so a transaction that changes the chain's limits keeps the old ones. nodeos: transaction_context::init.
 */
export class Budget implements Fuel {
  left: number;
  netBytes = 0;
  private readonly startingFuel: number;
  private readonly maxCpuUs: number;
  private readonly maxNetBytes: number;

  /** `billedCpuUs` is the figure in a block's receipt, which stands in place of the one that fuel would give. */
  constructor(
    config: ChainConfig,
    transaction: Transaction,
    private readonly capacity: BlockCapacity,
    private readonly billedCpuUs: number | undefined,
  ) {
    this.maxCpuUs = Math.min(config.max_transaction_cpu_usage, transaction.max_cpu_usage_ms * 1000 || Infinity);
    this.maxNetBytes = Math.min(
      config.max_transaction_net_usage,
      transaction.max_net_usage_words * WORD_BYTES || Infinity,
    );
    const fuel =
      billedCpuUs === undefined ? Math.min(this.maxCpuUs, capacity.cpuUs) * FUEL_PER_MICROSECOND : capacity.fuel;
    this.left = this.startingFuel = Math.max(0, Math.min(fuel, MAX_FUEL));
  }

  get burnedFuel(): number {
    return this.startingFuel - this.left;
  }

  get elapsedUs(): number {
    return Math.ceil(this.burnedFuel / FUEL_PER_MICROSECOND);
  }

  burn(fuel: number): void {
    if (fuel > this.left) this.exhausted();
    this.left -= fuel;
  }

  exhausted(): never {
    this.left = 0;
    if (this.billedCpuUs === undefined) this.refuseCpu('more than it may');
    refuse(
      'tx_cpu_usage_exceeded',
      `the transaction ran past the ${this.startingFuel} fuel that a validator allows it`,
    );
  }

  private refuseCpu(figure: string): never {
    if (this.capacity.cpuUs < this.maxCpuUs)
      refuse(
        'block_cpu_usage_exceeded',
        `the transaction takes ${figure} of CPU, and the block has ${this.capacity.cpuUs} µs left`,
      );
    refuse('tx_cpu_usage_exceeded', `the transaction takes ${figure} of CPU, and the limit is ${this.maxCpuUs} µs`);
  }

  addNet(bytes: number): void {
    this.netBytes += bytes;
    if (this.netWords * WORD_BYTES <= Math.min(this.maxNetBytes, this.capacity.netBytes)) return;
    const taken = `the transaction takes ${this.netBytes} bytes of NET`;
    if (this.capacity.netBytes < this.maxNetBytes)
      refuse('block_net_usage_exceeded', `${taken}, and the block has ${this.capacity.netBytes} left`);
    refuse('tx_net_usage_exceeded', `${taken}, and the limit is ${this.maxNetBytes}`);
  }

  get netWords(): number {
    return Math.ceil(this.netBytes / WORD_BYTES);
  }

  /** Unlike the limits, the minimum is read once the transaction has run. nodeos: validate_cpu_usage_to_bill. */
  billCpu(minCpuUs: number): number {
    const cpuUs = this.billedCpuUs ?? Math.max(this.elapsedUs, minCpuUs);
    if (cpuUs < minCpuUs)
      refuse('transaction_exception', `the receipt bills ${cpuUs} µs of CPU, and the least is ${minCpuUs} µs`);
    if (cpuUs > Math.min(this.maxCpuUs, this.capacity.cpuUs)) this.refuseCpu(`${cpuUs} µs`);
    return cpuUs;
  }
}
