import { ChainError, sha256Hex } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { DEFAULT_WASM_LIMITS, runContract, validateContract } from '../src/index.ts';
import { instrument } from '../src/instrument/instrument.ts';
import { planFunctions } from '../src/instrument/plan.ts';
import { parseModule } from '../src/module/parse.ts';
import { ALL_FEATURES, assemble, fakeHost } from './fake-host.ts';
import { randomContract, randomFrom } from './random-module.ts';

/** For a longer run: ORIBI_FUZZ_SCALE=50. */
const SCALE = Number(process.env.ORIBI_FUZZ_SCALE ?? 1);
const seeds = (count) => [...new Array(count * SCALE).keys()];

/** So many locals and guards that the function's guards become calls. */
const HARD_TO_COMPILE = `(local ${'i32 '.repeat(1500)}) ${'(drop (i32.load (i32.const 0)))'.repeat(300)}`;

function runPlainly(code) {
  let printed = '';
  const env = { printi: (value) => void (printed += value) };
  try {
    new WebAssembly.Instance(new WebAssembly.Module(code), { env }).exports.apply(0n, 0n, 0n);
    return { printed, trapped: false };
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    return { printed, trapped: true };
  }
}

/** Anything but a ChainError fails the test. */
function refusalOf(work) {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

function runInstrumented(code, fuel = 10_000_000) {
  const host = fakeHost();
  host.fuel.left = fuel;
  const refusal = refusalOf(() => runContract(sha256Hex(code), code, host, DEFAULT_WASM_LIMITS));
  return { printed: host.console, trapped: refusal !== undefined };
}

test.each([
  ['inline', '', 200],
  ['called', HARD_TO_COMPILE, 40],
])('with %s guards, a module computes what the original does', (style, padding, count) => {
  let finished = 0;
  for (const seed of seeds(count)) {
    const code = assemble(randomContract(randomFrom(seed), padding));
    validateContract(code, ALL_FEATURES);
    expect(planFunctions(parseModule(code, 'strict')).every((plan) => plan.hasInlineGuards)).toBe(style === 'inline');
    const expected = runPlainly(code);
    expect(runInstrumented(code), `seed ${seed}`).toEqual(expected);
    expect(runInstrumented(code), `seed ${seed}, run again`).toEqual(expected);
    if (!expected.trapped) finished++;
  }
  expect(finished).toBeGreaterThan((count * SCALE) / 3);
});

function damaged(code, random) {
  const bytes = [...code];
  for (let left = 1 + random(2); left > 0; left--) {
    // Half of the damage goes to the start, where the sections other than code are.
    const at = random(random(2) ? bytes.length : 150);
    const byte = [random(256), bytes[random(bytes.length)], bytes[at] ^ (1 << random(8))][random(3)];
    bytes.splice(at, random(10) ? 1 : random(3), byte);
  }
  return Uint8Array.from(bytes);
}

test('a damaged module is refused with a ChainError, or is valid to V8 too and runs', () => {
  const outcomes = { accepted: 0, refused: 0 };
  for (const seed of seeds(30)) {
    const random = randomFrom(seed);
    const original = assemble(randomContract(random));
    for (let round = 0; round < 100; round++) {
      const code = damaged(original, random);
      const place = `seed ${seed}, round ${round}`;
      const refusal = refusalOf(() => validateContract(code, ALL_FEATURES));
      const earlyRefusal = refusalOf(() => validateContract(code, { ...ALL_FEATURES, hasFeature: () => false }));
      outcomes[refusal ? 'refused' : 'accepted']++;
      // V8 knows later standards, and so accepts more; but it never accepts a fault in types.
      if (/is needed, and|left over/.test(refusal?.message)) expect(WebAssembly.validate(code), place).toBe(false);
      if (refusal && earlyRefusal) continue;
      expect(WebAssembly.validate(instrument(parseModule(code, 'lenient'), () => 1)), place).toBe(true);
      runInstrumented(code, 300_000);
    }
  }
  expect(outcomes.accepted).toBeGreaterThan(100);
  expect(outcomes.refused).toBeGreaterThan(1000);
});
