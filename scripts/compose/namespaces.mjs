// Every process, mount, link and address of the compose check exists only inside these namespaces. The kernel removes
// them all when this process ends, even by SIGKILL.
import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { node, run } from '../lib/programs.mjs';
import { newProject, pack, scratch } from '../package/project.mjs';

const ISOLATED = 'setpriv --pdeathsig KILL unshare --net --mount --pid --fork --kill-child --mount-proc'.split(' ');

// The services run as another user, who must be able to read what is installed.
process.umask(0o022);

export const canMakeNamespaces = () => spawnSync('unshare', ['--net', '--mount', 'true']).status === 0;

/** `name` is `partition` or `shared`, and `project` a folder in which the package is installed. */
export function checkCompose(name, project, { isQuick = false, ...options } = {}) {
  if (spawnSync('ip', ['-V']).error) throw new Error('ip is missing: install iproute2');
  const work = join(scratch, `compose-${name}`);
  mkdirSync(work);
  const args = [realpathSync(project), work, ...(isQuick ? ['quick'] : [])];
  return run([...ISOLATED, ...node(join(import.meta.dirname, `${name}.mjs`), ...args)], options);
}

export async function checkFromShell(name) {
  try {
    const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
    if (!canMakeNamespaces()) throw new Error('cannot make namespaces: run this as root, on Linux');
    const project = positionals[0] ?? (await newProject('project', await pack()));
    await checkCompose(name, project, { isQuick: values.quick, stdio: 'inherit' });
  } catch (error) {
    console.error(`Error: ${error.message}`);
    process.exitCode = 1;
  }
}
