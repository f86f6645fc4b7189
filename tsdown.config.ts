import { defineConfig, type UserConfig } from 'tsdown';
import { licenseNotices } from './scripts/package/licenses.mjs';

// CommonJS, because Node starts it faster. Each command's code is a chunk that loads only when it runs.
export const program = {
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  dts: false,
  deps: { onlyBundle: false },
  logLevel: 'warn',
  plugins: [licenseNotices()],
} satisfies UserConfig;

// A bundle each: the entries of one bundle share code by requiring each other, which would run them.
export default defineConfig([
  { ...program, entry: { oribi: 'packages/cli/src/main.ts' } },
  { ...program, entry: { 'node-process': 'packages/testnet/src/process/main.ts' } },
  { ...program, entry: { 'scenario-node': 'packages/testnet/src/scenario/drivers/real-node.ts' } },
  { ...program, entry: { 'recovery-worker': 'packages/relay/src/recovery/worker.ts' } },
]);
