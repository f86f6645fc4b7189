import { type ErrorName, refuse } from '@oribi/protocol';
import { formatSignature, sameSignature, type Signature, type WasmModule } from './types.ts';

const APPLY: Signature = { params: ['i64', 'i64', 'i64'], result: undefined };

/** Returns the index of the function that receives every action. */
export function checkApply({ exports, functions }: WasmModule, error: ErrorName): number {
  const wanted = `a contract must export the function apply${formatSignature(APPLY)}`;
  const { index } = exports.find(({ name, kind }) => name === 'apply' && kind === 'function') ?? refuse(error, wanted);
  const found = functions[index]!;
  return sameSignature(found, APPLY) ? index : refuse(error, `${wanted}, and this one is ${formatSignature(found)}`);
}
