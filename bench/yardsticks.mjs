// Times drift on a shared machine, so every figure is given against one of these, taken in the same run.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** R: the signatures that libsecp256k1 recovers in a second on one core, as the best of 30 short runs. */
export function measureR() {
  const secp256k1 = createRequire(import.meta.url)('secp256k1/bindings');
  const [digest, secret] = ['digest', 'secret'].map((text) => createHash('sha256').update(text).digest());
  const { signature, recid } = secp256k1.ecdsaSign(digest, secret);
  const count = 1000;
  const recoverAll = () => {
    for (let done = 0; done < count; done++) secp256k1.ecdsaRecover(signature, recid, digest);
  };
  return count / Math.min(...Array.from({ length: 30 }, () => secondsOf(recoverAll)));
}

/** S: the seconds that `node -e 0` takes, as the median of 11 runs. */
export function measureS() {
  return median(Array.from({ length: 11 }, () => secondsOf(() => spawnSync(process.execPath, ['-e', '0']))));
}

/** The results of `runs` runs, one after another. */
export async function repeat(runs, work) {
  const results = [];
  while (results.length < runs) results.push(await work());
  return results;
}
