// A user's project, in a scratch folder, with the package installed and the vault example copied out of it.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, run, tool } from '../lib/programs.mjs';
import { ROOT } from '../lib/stamps.mjs';

/** It is removed when this process ends. */
export const scratch = mkdtempSync(join(tmpdir(), 'oribi-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// A native module that tried to compile would fail.
Object.assign(process.env, { CC: 'false', CXX: 'false', MAKE: 'false', ORIBI_HOME: join(scratch, 'home') });

/** Resolves with the tarball's path. */
export async function pack() {
  return join(scratch, (await run(npm('pack', '--silent', '--pack-destination', scratch))).trim());
}

/** `args` go to `npm install`. Resolves with the project's folder, in which the vault is compiled. */
export async function newProject(name, ...args) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }\n');
  await run(npm('install', '--no-audit', '--no-fund', '--prefer-offline', ...args), { cwd });
  for (const part of ['asconfig.json', 'assembly', 'permissions.yaml', 'test', 'vault.abi']) {
    cpSync(join(cwd, 'node_modules/oribi/examples/vault', part), join(cwd, part), { recursive: true });
  }
  cpSync(join(import.meta.dirname, 'user'), join(cwd, 'user'), { recursive: true });
  await run(tool('assemblyscript', { name: 'asc', from: join(ROOT, 'packages/contracts') }), { cwd });
  return cwd;
}

/** Node's arguments for what every installation must do: run the kit, and run a testnet. */
export const USES = [['--test', 'test/vault.test.js'], ['user/up.js']];
