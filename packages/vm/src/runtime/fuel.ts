import { REGISTER } from '../instrument/layout.ts';
import { readRegister, writeRegister } from './shared-memory.ts';

/**
 * Fuel is a count of the work that a contract has done, and stands in for time. nodeos times a transaction by the clock
 * and stops it with a timer (transaction_context::checktime), so the same transaction may pass on one run and fail on
 * the next. A count stops it at the same instruction on every node and in every replay of a seed.
 * A plain instruction costs 1, so a unit of fuel stands for about a nanosecond.
 */
export const FUEL_PER_MICROSECOND = 1000;

/** Unwinds the contract when a host function cannot be paid for. It is a trap, as when its own code runs out. */
const OUT_OF_FUEL = /* @__PURE__ */ new WebAssembly.RuntimeError('the contract is out of fuel');

/** Pays for work before it is done, since nothing can interrupt a host function once it runs. */
export function charge(fuel: number): void {
  const left = readRegister(REGISTER.fuel) - fuel;
  writeRegister(REGISTER.fuel, left < 0 ? -1 : left);
  if (left < 0) throw OUT_OF_FUEL;
}
