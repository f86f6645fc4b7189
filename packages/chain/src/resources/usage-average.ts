// nodeos's moving average, to the unit. A bill is below 2^32, so every figure here stays below 2^53 and is exact.
import type { UsageAverage } from '../state/resource-records.ts';

export const PRECISION = 1_000_000;

export const NO_USAGE: UsageAverage = { lastOrdinal: 0, valueEx: 0, consumed: 0 };

export const perPeriod = (valueEx: number): number => Math.ceil(valueEx / PRECISION);

/** `value * numerator / denominator`, rounded down. It works in two parts, because the product may pass 2^53. */
export function scaled(value: number, numerator: number, denominator: number): number {
  const whole = Math.floor(value / denominator);
  return whole * numerator + Math.floor(((value - whole * denominator) * numerator) / denominator);
}

/**
 * The average fades in a straight line from its last update, to nothing after one window. Each update starts a new
 * line, so an account that keeps sending recovers more slowly than one that waits.
 */
export function valueExAt({ lastOrdinal, valueEx }: UsageAverage, ordinal: number, window: number): number {
  const elapsed = ordinal - lastOrdinal;
  if (elapsed <= 0) return valueEx;
  return elapsed < window ? scaled(valueEx, window - elapsed, window) : 0;
}

/** nodeos: exponential_moving_average_accumulator::add. */
export function withUsage(average: UsageAverage, units: number, ordinal: number, window: number): UsageAverage {
  const faded = valueExAt(average, ordinal, window);
  return {
    lastOrdinal: ordinal,
    valueEx: faded + Math.ceil((units * PRECISION) / window),
    consumed: (ordinal === average.lastOrdinal ? average.consumed : perPeriod(faded)) + units,
  };
}
