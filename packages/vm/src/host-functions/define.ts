import type { FeatureName } from '@oribi/protocol';
import type { Signature, ValueType } from '../module/types.ts';

/** A float stands for its bits. An integer arrives signed, and may be returned either way. */
type Passed<Type> = Type extends 'i64' | 'f64' ? bigint : number;
type Returned<Type> = Type extends 'void' ? void : Type extends 'i32' ? number | boolean : Passed<Type>;

export interface HostFunction {
  readonly signature: Signature;
  /** What a call costs before it starts. A function charges for the size of its input itself. */
  readonly fuel: number;
  /** Without this, no contract that imports it can be deployed. */
  readonly feature?: FeatureName;
  readonly run: (...args: never) => unknown;
}

export type HostFunctions = Readonly<Record<string, HostFunction>>;

/** The fuel of a call, by the kind of work that it does. */
export const CALL_FUEL = {
  /** Hands over what is at hand. */
  trivial: 20,
  /** Makes a view, a string or a few big integers. */
  light: 200,
  /** Searches the state. */
  read: 600,
  /** Changes the state, or adds to the transaction's work. */
  write: 2000,
} as const;

export function hostFunction<const Params extends readonly ValueType[], Result extends ValueType | 'void'>(
  params: Params,
  result: Result,
  fuel: number,
  run: (...args: { -readonly [Index in keyof Params]: Passed<Params[Index]> }) => Returned<Result>,
): HostFunction {
  return { signature: { params, result: result === 'void' ? undefined : result }, fuel, run };
}

export function needing(feature: FeatureName, functions: HostFunctions): HostFunctions {
  return Object.fromEntries(Object.entries(functions).map(([name, entry]) => [name, { ...entry, feature }]));
}
