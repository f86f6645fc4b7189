// Running other programs in the same way on every system. On Windows, npm and what is in node_modules/.bin are batch
// files, which only a shell can start, so these are run as the JavaScript files that they stand for.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT } from './stamps.mjs';

export const node = (...args) => [process.execPath, ...args];

/** The command `name` of a package that is installed in the folder `from`. */
export function tool(packageName, { name = packageName, from = ROOT } = {}) {
  const folder = join(from, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return node(join(folder, bin[name] ?? bin));
}

export function npm(...args) {
  if (process.platform !== 'win32') return ['npm', ...args];
  const script = [dirname(process.execPath), ...process.env.PATH.split(delimiter)]
    .map((folder) => join(folder, 'node_modules/npm/bin/npm-cli.js'))
    .find(existsSync);
  if (!script) throw new Error('npm is neither beside Node nor on the PATH');
  return node(script, ...args);
}

/** Resolves with what the command wrote on stdout. If it fails, the error holds all that it wrote. */
export function run([program, ...args], options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options });
    let [stdout, output] = ['', ''];
    child.stdout?.setEncoding('utf8').on('data', (text) => (stdout += text));
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text) => (output += text));
    child.on('error', reject).on('close', (code, signal) => {
      if (code === 0) resolve(stdout);
      else reject(new Error(`${[program, ...args].join(' ')} ended with ${code ?? signal}\n${output}`));
    });
  });
}
