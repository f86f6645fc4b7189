import { REGISTER } from '../instrument/layout.ts';
import { readRegister, writeRegister } from './shared-memory.ts';

/** A plain instruction costs 1, so a unit of fuel stands for about a nanosecond. */
export const FUEL_PER_MICROSECOND = 1000;

/** Unwinds the contract when a host function cannot be paid for. */
const OUT_OF_FUEL = /* @__PURE__ */ new Error('the contract is out of fuel');

/** Pays for work before it is done. */
export function charge(fuel: number): void {
  const left = readRegister(REGISTER.fuel) - fuel;
  writeRegister(REGISTER.fuel, left < 0 ? -1 : left);
  if (left < 0) throw OUT_OF_FUEL;
}
