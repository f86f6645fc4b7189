// The shape that the curves' host functions share: ranges in, one range out, and -1 for bad input.
import { rangesOf } from './buffers.ts';
import { type HostFunction, hostFunction } from './define.ts';

const SUCCESS = 0;
export const FAILURE = -1;

export function deliver(result: Uint8Array | undefined, target: Uint8Array): number {
  if (!result || result.length > target.length) return FAILURE;
  target.set(result);
  return SUCCESS;
}

/** The BLS functions refuse a target that is too long as well. */
export const deliverExactly: typeof deliver = (result, target) =>
  result?.length === target.length ? deliver(result, target) : FAILURE;

/** A function of `inputs` ranges, whose result goes to one more. `compute` gives undefined for bad input. */
export function primitive(
  inputs: number,
  fuel: number,
  compute: (...inputs: Uint8Array[]) => Uint8Array | undefined,
  handOver = deliver,
): HostFunction {
  return hostFunction(new Array<'i32'>(2 * inputs + 2).fill('i32'), 'i32', fuel, (...args) => {
    const ranges = rangesOf(args);
    return handOver(compute(...ranges.slice(0, inputs)), ranges[inputs]!);
  });
}
