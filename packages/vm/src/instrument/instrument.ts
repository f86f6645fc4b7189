import type { Import, WasmModule } from '../module/types.ts';
import { entryPoint, hostCall, withFloatsAsBits } from './added-functions.ts';
import { writeBody } from './body.ts';
import { GUARD_SIGNATURES, writeGuardFunction } from './called-guards.ts';
import { SUPPORT_MODULE, SUPPORT_SIGNATURES } from './layout.ts';
import { planFunctions } from './plan.ts';
import { type FunctionToWrite, writeModule } from './write-module.ts';

/**
 * Rewrites a contract so that it counts fuel and depth, and runs in the shared memory. Its data is left to the runtime.
 *
 * The result's functions are: the runtime's support, the host functions, a stand-in for each of those, the contract's
 * own, the guards, and the entry point. So every index of the original moves up by the same amount.
 */
export function instrument(module: WasmModule, fuelOfImport: (entry: Import) => number): Uint8Array<ArrayBuffer> {
  const support = Object.entries(SUPPORT_SIGNATURES).map(([name, signature]) => ({
    module: SUPPORT_MODULE,
    name,
    signature,
  }));
  const imports = [
    ...support,
    ...module.imports.map((entry) => ({ ...entry, signature: withFloatsAsBits(entry.signature) })),
  ];
  const shift = imports.length;
  const indexes = { shift, firstGuard: shift + module.functions.length };

  const standIns = module.imports.map((entry, index) =>
    hostCall(entry.signature, support.length + index, fuelOfImport(entry)),
  );
  const own = planFunctions(module).map((plan): FunctionToWrite => ({
    signature: plan.body.signature,
    write: (out) => writeBody(out, plan, indexes),
  }));
  const guards = GUARD_SIGNATURES.map((signature, position): FunctionToWrite => ({
    signature,
    write: (out) => writeGuardFunction(out, position),
  }));
  return writeModule({
    ...module,
    imports,
    functions: [...standIns, ...own, ...guards, entryPoint(module, shift)],
    elements: module.elements.map(({ offset, content }) => ({
      offset,
      content: content.map((index) => index + shift),
    })),
  });
}
