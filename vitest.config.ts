import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These start real processes, which makes them the longest. Begun last, one would run on alone at the end. */
const isLong = ({ moduleId }: TestSpecification): boolean => /packages\/(cli|cluster)\/test\//.test(moduleId);

class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((left, right) => Number(isLong(right)) - Number(isLong(left)));
  }
}

// Each of the hundreds of Node processes that the tests start would parse these, and no test leaves this machine.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    globalSetup: 'packages/contracts/scripts/build.mjs',
    // Only a hung test should meet these: tests wait for conditions, and real clusters finalize in half a minute.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than CI has cores, because the tests of real nodes mostly wait for blocks.
    maxWorkers: 3,
    sequence: { sequencer: LongFirst },
  },
});
