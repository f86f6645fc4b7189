import { defineConfig } from 'tsdown';

export default defineConfig({
  // CommonJS, because Node starts it faster. Each command's code is a chunk that loads only when it runs.
  entry: { oribi: 'packages/cli/src/main.ts', 'recovery-worker': 'packages/relay/src/recovery/worker.ts' },
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  dts: false,
  deps: { onlyBundle: false },
  logLevel: 'warn',
});
