import { defineConfig } from 'tsdown';
import { curvesFrom, program, whole } from './tsdown.config.ts';

const entry = { kit: 'packages/simulator/src/library.ts', auth: 'packages/auth/src/public.ts' };
const library = { ...whole, outDir: 'dist/lib', hash: false };

// On `import`, Node scans all of a CommonJS entry's text for its exports, so the code lies in other files.
const groups = [
  { name: 'rules', test: /auth[\\/]src[\\/]public\.ts$/, priority: 1 },
  { name: 'testnet', test: /kit[\\/]create-testnet\.ts$/ },
];

/** Where `tsc -p scripts/package` has put a source file's declarations. */
const declared = (source: string): string => source.replace('packages', 'build/types').replace(/\.ts$/, '.d.ts');

// What a user imports. Node's `import` and `require` both get the one CommonJS build, so a class exists only once.
export default defineConfig([
  {
    ...library,
    entry,
    deps: program.deps,
    outputOptions: { codeSplitting: { groups }, comments: false, paths: curvesFrom('..') },
  },
  { ...library, entry: { 'auth.browser': entry.auth }, format: 'esm', platform: 'browser', target: 'es2023' },
  {
    ...library,
    entry: { kit: declared(entry.kit), auth: declared(entry.auth) },
    tsconfig: 'scripts/package/tsconfig.bundle.json',
    format: 'esm',
    dts: { dtsInput: true },
    outExtensions: () => ({ js: '.d.cts', dts: '.d.cts' }),
    plugins: [],
  },
]);
