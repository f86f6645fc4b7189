// Holds what the built package exports against the committed report. With --write it renews the report.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '../..');
const LIBRARY = join(ROOT, 'dist/lib');
const REPORT = join(ROOT, 'scripts/package/exports.txt');

function declarationsIn(file) {
  const source = ts.createSourceFile(file, readFileSync(join(LIBRARY, file), 'utf8'), ts.ScriptTarget.Latest);
  return `## ${file}\n${ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed }).printFile(source)}`;
}

async function valuesOf(specifier) {
  const names = Object.keys(await import(specifier)).filter((name) => !['default', 'module.exports'].includes(name));
  return `${specifier}: ${names.join(', ')}`;
}

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const report = [
  '# What the package exports. `node scripts/package/exports.mjs --write` renews this report.\n',
  `paths: ${Object.keys(exports).join(', ')}`,
  await valuesOf('oribi'),
  `${await valuesOf('oribi/auth')}\n`,
  ...readdirSync(LIBRARY)
    .filter((file) => file.endsWith('.d.cts'))
    .sort()
    .map(declarationsIn),
].join('\n');

if (process.argv.includes('--write')) writeFileSync(REPORT, report);
try {
  execFileSync('git', ['--no-pager', 'diff', '--no-index', '--', REPORT, '-'], {
    input: report,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
} catch {
  console.error('The exports differ from scripts/package/exports.txt. If that is meant, run this script with --write.');
  process.exitCode = 1;
}
