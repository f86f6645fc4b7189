import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    globalSetup: 'packages/contracts/scripts/build.mjs',
    // Only a hung test should meet these: tests wait for conditions, and real clusters finalize in half a minute.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
