import { defineConfig, type UserConfig } from 'tsdown';
import { licenseNotices } from './scripts/package/licenses.mjs';

/** Few programs need these, and merely parsing them would slow every start. So they load from bundles of their own. */
const RARE_CURVES = {
  '@noble/curves/nist.js': 'curves.cjs',
  '@noble/curves/bn254.js': 'curves.cjs',
  'mcl-wasm/dist/mcl_c.js': 'bls.cjs',
};

export const curvesFrom = (folder: string): Record<string, string> =>
  Object.fromEntries(Object.entries(RARE_CURVES).map(([module, file]) => [module, `${folder}/${file}`]));

// CommonJS, because Node starts it faster. Each command's code is a chunk that loads only when it runs.
export const whole = {
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  dts: false,
  deps: { onlyBundle: false },
  logLevel: 'warn',
  plugins: [licenseNotices()],
} satisfies UserConfig;

export const program = {
  ...whole,
  deps: { onlyBundle: false, neverBundle: Object.keys(RARE_CURVES) },
  outputOptions: { paths: curvesFrom('.'), comments: false },
} satisfies UserConfig;

// A bundle each: the entries of one bundle share code by requiring each other, which would run them.
export default defineConfig([
  { ...program, entry: { oribi: 'packages/cli/src/main.ts' } },
  { ...program, entry: { 'node-process': 'packages/cluster/src/process/main.ts' } },
  { ...program, entry: { 'scenario-node': 'packages/simulator/src/scenario/drivers/real-node.ts' } },
  { ...program, entry: { 'recovery-worker': 'packages/relay/src/recovery/worker.ts' } },
  { ...whole, entry: { curves: 'packages/vm/src/math/rare-curves.ts' } },
  { ...whole, entry: { bls: 'packages/protocol/node_modules/mcl-wasm/dist/mcl_c.js' } },
]);
