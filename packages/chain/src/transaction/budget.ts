import { type ChainConfig, MAX_BLOCK_FOOTPRINT_BYTES, refuse, type Transaction } from '@oribi/protocol';
import { type Fuel, FUEL_PER_MICROSECOND } from '@oribi/vm';
import type { Allowance } from '../resources/allowance.ts';
import type { Payers } from '../resources/payers.ts';

const MAX_FUEL = 2 ** 31 - 1;
const WORD_BYTES = 8;
/** A validator cannot know how fast the producer ran, so it allows a block this many times the fuel that it may bill. */
const VALIDATION_FUEL_FACTOR = 10;

/** How far past its payers' CPU a transaction may run, in case it buys them more. nodeos: subjective-cpu-leeway-us. */
export const CPU_LEEWAY_US = 31_000;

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
 * One transaction's CPU and NET: the least of the chain's limit, its own, what the block has left, and what its payers
 * have. The first three are fixed when it begins, so a transaction that changes the chain's limits keeps the old ones.
 * The payers' part is read again when it ends, since it may have bought them more. nodeos: transaction_context::init.
 */
export class Budget implements Fuel {
  left: number;
  netBytes = 0;
  private startingFuel: number;
  private readonly maxCpuUs: number;
  private readonly maxNetBytes: number;
  private readonly netLeewayBytes: number;
  /** Undefined until the transaction is known to name accounts that exist. */
  private payers: Payers | undefined;
  /** These two are set only where the payers, with the leeway, are what limits the run. */
  private cpuAtStart: Allowance | undefined;
  private netAtStart: Allowance | undefined;

  /**
   * `billedCpuUs` is the figure in a block's receipt, which stands in place of the one that fuel would give: the producer
   * may have been a nodeos, which measured it by its clock. Fuel then only keeps a block from running for ever.
   * nodeos: explicit_billed_cpu_time.
   */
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
    this.netLeewayBytes = config.net_usage_leeway;
    const fuel = billedCpuUs === undefined ? this.cpuLimitUs * FUEL_PER_MICROSECOND : capacity.fuel;
    this.left = this.startingFuel = Math.max(0, Math.min(fuel, MAX_FUEL));
  }

  /** Comes before anything runs. From here on the transaction is stopped once it is past what its payers could buy. */
  chargeTo(payers: Payers, cpuLeewayUs: number): void {
    this.payers = payers;
    const [net, cpu] = [payers.poorest('net'), payers.poorest('cpu')];
    if (net && net.left + this.netLeewayBytes < Math.min(this.maxNetBytes, this.capacity.netBytes))
      this.netAtStart = net;
    if (!cpu || this.billedCpuUs !== undefined) return;
    const fuel = (cpu.left + cpuLeewayUs) * FUEL_PER_MICROSECOND;
    if (fuel > this.startingFuel) return;
    this.cpuAtStart = cpu;
    this.left = this.startingFuel = fuel;
    if (fuel === 0) this.exhausted();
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
    if (this.cpuAtStart) this.payers!.refuse('leeway_deadline_exception', this.cpuAtStart, this.elapsedUs + 1, true);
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
    if (this.netAtStart && this.netWords * WORD_BYTES > this.netAtStart.left + this.netLeewayBytes) {
      this.payers!.refuse('tx_net_usage_exceeded', this.netAtStart, this.netWords * WORD_BYTES);
    }
    if (this.netWords * WORD_BYTES <= Math.min(this.maxNetBytes, this.capacity.netBytes)) return;
    const taken = `the transaction takes ${this.netBytes} bytes of NET`;
    if (this.capacity.netBytes < this.maxNetBytes)
      refuse('block_net_usage_exceeded', `${taken}, and the block has ${this.capacity.netBytes} left`);
    refuse('tx_net_usage_exceeded', `${taken}, and the limit is ${this.maxNetBytes}`);
  }

  get netWords(): number {
    return Math.ceil(this.netBytes / WORD_BYTES);
  }

  /**
   * Bills a transaction that has run, and returns its CPU. Unlike the limits, the minimum is read only now.
   * nodeos: transaction_context::finalize.
   */
  bill(minCpuUs: number): number {
    const payers = this.payers!;
    const netBytes = this.netWords * WORD_BYTES;
    const [net, cpu] = [payers.poorest('net'), payers.poorest('cpu')];
    if (net && netBytes > net.left) payers.refuse('tx_net_usage_exceeded', net, netBytes);

    const cpuUs = this.billedCpuUs ?? Math.max(this.elapsedUs, minCpuUs);
    if (cpuUs < minCpuUs)
      refuse('transaction_exception', `the receipt bills ${cpuUs} µs of CPU, and the least is ${minCpuUs} µs`);
    if (cpu && cpuUs > cpu.left && cpu.left <= this.cpuLimitUs) payers.refuse('tx_cpu_usage_exceeded', cpu, cpuUs);
    if (cpuUs > this.cpuLimitUs) this.refuseCpu(`${cpuUs} µs`);
    payers.bill(cpuUs, netBytes);
    return cpuUs;
  }

  /** Bills a scheduled transaction that failed and was undone. A producer takes no more CPU than the payers have. */
  billFailure(spentUs: number): number {
    const payers = this.payers!;
    const cpuUs = this.billedCpuUs ?? Math.min(spentUs, this.cpuLimitUs, payers.poorest('cpu')?.left ?? Infinity);
    payers.bill(cpuUs, 0);
    const [cpu, net] = [payers.overdrawn('cpu'), payers.overdrawn('net')];
    if (cpu) payers.refuse('tx_cpu_usage_exceeded', cpu, cpuUs);
    if (net) payers.refuse('tx_net_usage_exceeded', net, 0);
    return cpuUs;
  }

  private get cpuLimitUs(): number {
    return Math.min(this.maxCpuUs, this.capacity.cpuUs);
  }
}
