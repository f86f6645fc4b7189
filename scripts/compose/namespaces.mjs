// Every process, mount, link and address of the compose check exists only inside these namespaces. The kernel removes
// them all when this process ends, even by SIGKILL.
import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { node, run } from '../lib/programs.mjs';
import { scratch } from '../package/project.mjs';

const ISOLATED = 'setpriv --pdeathsig KILL unshare --net --mount --pid --fork --kill-child --mount-proc'.split(' ');

// The services run as another user, who must be able to read what is installed.
process.umask(0o022);

export const canMakeNamespaces = () => spawnSync('unshare', ['--net', '--mount', 'true']).status === 0;

/** `project` is a folder in which the package is installed. */
export function checkCompose(project, options) {
  if (spawnSync('ip', ['-V']).error) throw new Error('ip is missing: install iproute2');
  const work = join(scratch, 'compose');
  mkdirSync(work);
  return run([...ISOLATED, ...node(join(import.meta.dirname, 'partition.mjs'), realpathSync(project), work)], options);
}
