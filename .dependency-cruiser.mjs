// The rules for imports, which `npm run imports` checks. docs/architecture.md gives their reasons.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A package's source imports only from those before it. */
const ORDER =
  'protocol auth consensus vm contracts chain files client p2p relay producer api testnet cluster simulator dashboard cli'.split(
    ' ',
  );
const WITHOUT_IO = 'protocol|auth|consensus|vm|chain';

const manifestOf = (name) => join(import.meta.dirname, 'packages', name, 'package.json');
const packages = readdirSync(join(import.meta.dirname, 'packages')).filter((name) => existsSync(manifestOf(name)));
for (const name of packages) {
  if (!ORDER.includes(name)) throw new Error(`packages/${name} has no place in the order of packages`);
}

/** Patterns for the files that a package's `exports` name. */
function entryPointsOf(name) {
  const { exports = {} } = JSON.parse(readFileSync(manifestOf(name), 'utf8'));
  const pattern = (path) => path.slice(2).replaceAll('.', '[.]').replace('*', '.+');
  return Object.values(exports).map((path) => `^packages/${name}/${pattern(path)}$`);
}

const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });
const sourceOf = (names) => ({ path: `^packages/(${names})/src/` });
const OWN_PACKAGE = '^packages/$1/';

export default {
  forbidden: [
    rule('no-circle', 'Files must not import each other in a circle, even for types.', {}, { circular: true }),
    rule(
      'resolves',
      'This is no file, no installed package, and no entry point of one.',
      {},
      // The built library is absent until it is built.
      { couldNotResolve: true, pathNot: '^oribi(/|$)' },
    ),
    ...packages.map((name) =>
      rule('order-of-packages', `${name} may import only from the packages before it.`, sourceOf(name), {
        path: '^packages/',
        pathNot: `^packages/(${ORDER.slice(0, ORDER.indexOf(name) + 1).join('|')})/`,
      }),
    ),
    rule(
      'stays-in-its-package',
      'Another package is imported by its name, never by a relative path.',
      { path: '^packages/([^/]+)/(src|test)/', pathNot: 'vitest[.]config[.]ts$' },
      { dependencyTypes: ['local'], pathNot: OWN_PACKAGE },
    ),
    rule(
      'benchmarks-use-entry-points',
      "A benchmark may import only the files that a package's exports name.",
      { path: '^bench/' },
      { path: '^packages/', pathNot: packages.flatMap(entryPointsOf) },
    ),
    rule('no-tests-in-source', 'What is there for tests is not for the product.', sourceOf('[^/]+'), {
      path: '^packages/[^/]+/test/',
    }),
    rule('no-io', 'This package must do no I/O.', sourceOf(WITHOUT_IO), {
      path: ['^(node:)?(fs|net|http|https|child_process|worker_threads)(/|$)', '(^|node_modules/)(ws|level|pino)(/|$)'],
    }),
    rule(
      'no-contracts-in-a-node',
      'A node is handed its boot blocks, so it never needs the contracts.',
      sourceOf('chain|relay|producer'),
      { path: '^packages/contracts/' },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules|^dist/|^packages/contracts/build/' },
    exclude: { path: '^packages/contracts/assembly/' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
