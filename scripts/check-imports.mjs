// Checks that a package's source imports only from the layers above its own, and only through their entry points.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const LAYERS =
  'protocol auth consensus vm contracts chain files client p2p relay producer api testnet cluster simulator dashboard cli'.split(
    ' ',
  );
const WITHOUT_IO = new Set(['protocol', 'auth', 'consensus', 'vm', 'chain']);
const IO_MODULES = /^(node:)?(fs|net|http|https|child_process|worker_threads)\b|^(ws|level|pino)$/;
/** A node is handed its boot blocks, so it never needs the contracts. */
const FORBIDDEN = { chain: ['contracts'], relay: ['contracts'], producer: ['contracts'] };

const packages = resolve(process.argv[2] ?? join(import.meta.dirname, '../packages'));
const entryPoints = (name) =>
  Object.keys(JSON.parse(readFileSync(join(packages, name, 'package.json'), 'utf8')).exports);

function fault(owner, file, specifier) {
  if (specifier.startsWith('.')) {
    return relative(join(packages, owner), resolve(dirname(file), specifier)).startsWith('..') && 'leaves its package';
  }
  if (WITHOUT_IO.has(owner) && IO_MODULES.test(specifier)) return `does I/O, and ${owner} must do none`;
  const [, target, subpath] = /^@oribi\/([^/]+)(.*)$/.exec(specifier) ?? [];
  if (!target) return false;
  if (!LAYERS.slice(0, LAYERS.indexOf(owner)).includes(target)) return `is not above ${owner}`;
  if (FORBIDDEN[owner]?.includes(target)) return `is not for ${owner}`;
  return !entryPoints(target).includes(`.${subpath}`) && 'is not an entry point';
}

for (const owner of readdirSync(packages)) {
  if (!LAYERS.includes(owner)) throw new Error(`packages/${owner} has no place in the order of layers`);
  const source = join(packages, owner, 'src');
  for (const name of readdirSync(source, { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
    const file = join(source, name);
    for (const { fileName: specifier } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const reason = fault(owner, file, specifier);
      if (!reason) continue;
      console.error(`${relative(packages, file)}: "${specifier}" ${reason}`);
      process.exitCode = 1;
    }
  }
}
