// Some benchmarks need what the package does not export, so they are bundled from the sources first.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'tsdown';

let loading;

async function bundle() {
  const outDir = join(import.meta.dirname, '../build/bench');
  const entry = { inside: join(import.meta.dirname, 'inside/index.mjs') };
  await build({
    config: false,
    entry,
    outDir,
    format: 'esm',
    platform: 'node',
    dts: false,
    deps: { onlyBundle: false },
    logLevel: 'error',
  });
  return import(pathToFileURL(join(outDir, 'inside.mjs')));
}

export const loadInternals = () => (loading ??= bundle());
