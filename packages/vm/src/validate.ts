import { type FeatureName, refuse } from '@oribi/protocol';
import { resolveImport } from './host-functions/resolve.ts';
import type { WasmLimits } from './limits.ts';
import { checkConfigurableRules } from './module/configurable-rules.ts';
import { checkOriginalRules } from './module/original-rules.ts';

export interface ModuleRules {
  readonly limits: WasmLimits;
  hasFeature(name: FeatureName): boolean;
}

/** Refuses the code that nodeos's `setcode` refuses, and names the import, instruction or limit at fault. */
export function validateContract(code: Uint8Array, rules: ModuleRules): void {
  const { imports } = rules.hasFeature('CONFIGURABLE_WASM_LIMITS2')
    ? checkConfigurableRules(code, rules.limits)
    : checkOriginalRules(code);
  for (const entry of imports) {
    const { feature } = resolveImport(entry);
    if (feature && !rules.hasFeature(feature)) {
      refuse('wasm_serialization_error', `the import ${entry.name} needs the protocol feature ${feature}`);
    }
  }
}
