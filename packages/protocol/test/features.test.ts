import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FEATURE_NAMES, featureNamed, featureWithDigest } from '../src/index.ts';

const recorded = JSON.parse(readFileSync(new URL('../../../fixtures/features.json', import.meta.url), 'utf8'));

test('every feature has the digest and dependencies that nodeos gives it', () => {
  expect(FEATURE_NAMES).toHaveLength(recorded.length);
  for (const { name, digest, dependencies } of recorded) {
    const feature = featureWithDigest(digest);
    expect(feature?.name).toBe(name);
    expect(feature.dependencies.map((other) => featureNamed(other).digest)).toEqual(dependencies);
  }
});
