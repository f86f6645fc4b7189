// What is missing or stale in a checkout. Every `scripts/oribi` asks this first, so it loads next to nothing.
// An `import` of node:fs would also load its streams and promises.
const { readdirSync, statSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');

export const ROOT = join(import.meta.dirname, '../..');

/** Each step leaves one of these files, whose time is that of the inputs it used. */
export const STAMPS = {
  installed: join(ROOT, 'node_modules/.oribi-installed'),
  built: join(ROOT, 'dist/.built'),
  library: join(ROOT, 'dist/lib/.built'),
};

const NOT_INPUTS = new Set(['node_modules', 'build', 'test']);
/** These have inputs outside src: the contracts' sources, and the page's HTML and configuration. */
const WHOLE_PACKAGES = new Set(['contracts', 'dashboard']);

const changedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isOlder(stamp, inputs) {
  const stampMs = changedMs(stamp);
  return stampMs === 0 || inputs.some((input) => changedMs(input) > stampMs);
}

function addTree(folder, paths) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory()) paths.push(`${folder}/${entry.name}`);
    else if (!NOT_INPUTS.has(entry.name)) addTree(`${folder}/${entry.name}`, paths);
  }
}

function sources() {
  const paths = [join(ROOT, 'tsdown.config.ts'), join(ROOT, 'docs/scenario.schema.json')];
  for (const name of readdirSync(join(ROOT, 'packages'))) {
    const folder = join(ROOT, 'packages', name);
    const tree = WHOLE_PACKAGES.has(name) ? folder : join(folder, 'src');
    // A file manager's own files, and what git leaves of a removed package, have no src.
    if (name.startsWith('.') || !changedMs(tree)) continue;
    paths.push(join(folder, 'package.json'));
    addTree(tree, paths);
  }
  return paths;
}

export const needsInstall = () => isOlder(STAMPS.installed, [join(ROOT, 'pnpm-lock.yaml')]);
export const needsBuild = () => isOlder(STAMPS.built, [STAMPS.installed, ...sources()]);
export const needsLibrary = () => isOlder(STAMPS.library, [STAMPS.built, join(ROOT, 'tsdown.library.config.ts')]);

/** When an input of the build last changed. */
export const lastChangeMs = () => Math.max(...[join(ROOT, 'pnpm-lock.yaml'), ...sources()].map(changedMs));
