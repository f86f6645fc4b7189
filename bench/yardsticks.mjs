// Times drift on a shared machine, so a rate is also given against R, which is taken in the same run.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

export async function secondsOfAsync(work) {
  const start = performance.now();
  await work();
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

/** The results of `runs` runs, one after another. */
export async function repeat(runs, work) {
  const results = [];
  while (results.length < runs) results.push(await work());
  return results;
}
