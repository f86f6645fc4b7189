import { asUint, optionalField, quoted } from '@oribi/protocol';
import { BUNDLE_FOLDER, fail, pathOf, publicError, withFields } from '@oribi/testnet/kit-parts';
import { describeFailure, loadScenario, runReal, runVirtual } from './scenario/index.ts';

export async function runForKit(file: unknown, given: unknown): Promise<{ name: string; elapsedMs: number }> {
  try {
    const options = withFields("runScenario's options", given, ['seed', 'real', 'artifacts']);
    const { real = false } = options;
    const seed = optionalField(options, 'seed', asUint(53));
    const artifacts = optionalField(options, 'artifacts', pathOf);
    if (typeof real !== 'boolean') fail(`real must be true or false, not ${quoted(real)}`);
    if (real && seed !== undefined) fail('a seed has no effect with real: real timing never repeats');
    const scenario = loadScenario(pathOf(file));
    const outcome = await (real
      ? runReal(scenario, { artifacts, bundleFolder: BUNDLE_FOLDER })
      : runVirtual({ ...scenario, seed: seed ?? scenario.seed }, { artifacts }));
    if (outcome.failure) fail(describeFailure(scenario.file, outcome).join('\n'), 'expectation_failed');
    return { name: scenario.name, elapsedMs: outcome.elapsedMs };
  } catch (error) {
    throw publicError(error);
  }
}
