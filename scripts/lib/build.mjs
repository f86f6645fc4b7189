// The steps of a build. It runs before anything is installed, so it can use only what comes with Node.
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { node, npm, run, tool } from './programs.mjs';
import { needsBuild, needsInstall, needsLibrary, ROOT, STAMPS } from './stamps.mjs';

const PNPM = 'pnpm@10.34.10';
const LOCK = join(ROOT, '.build.lock');
/** A holder writes its id right after it makes the file, so a lock that stays empty for this long has none. */
const MAX_EMPTY_LOCK_MS = 5000;

function isLockAbandoned() {
  try {
    const holder = Number(readFileSync(LOCK, 'utf8'));
    if (!holder) return Date.now() - statSync(LOCK).mtimeMs > MAX_EMPTY_LOCK_MS;
    return holder === process.pid || !process.kill(holder, 0);
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

async function takeLock() {
  for (;;) {
    try {
      return writeFileSync(LOCK, `${process.pid}`, { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw new Error(`cannot build, because ${ROOT} is not writable`, { cause: error });
    }
    if (isLockAbandoned()) rmSync(LOCK, { force: true });
    else await sleep(200);
  }
}

async function install() {
  // Under `npm install` or `npm pack`, that command's options are in the environment, and are not meant for this one.
  const isOuterOption = (name) => /^npm_config_(dry_run|global|omit|optional|production)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuterOption(name)));
  const flags = ['--frozen-lockfile', '--ignore-scripts', '--prod=false'];
  await run(npm('exec', '--yes', '--', PNPM, 'install', ...flags), { env: { ...env, CI: 'true' } });
}

async function buildCommand() {
  await run(node('packages/contracts/scripts/build.mjs'));
  await run(tool('tsdown'));
  await run([...tool('vite', { from: join(ROOT, 'packages/dashboard') }), 'build', 'packages/dashboard']);
  copyFileSync(join(ROOT, 'docs/scenario.schema.json'), join(ROOT, 'dist/scenario.schema.json'));
  const contracts = join(ROOT, 'packages/contracts/build');
  for (const entry of readdirSync(contracts, { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    cpSync(join(contracts, entry.name), join(ROOT, 'dist/contracts', entry.name), { recursive: true });
  }
}

async function buildLibrary() {
  await run([...tool('typescript', { name: 'tsc' }), '-p', 'scripts/package']);
  await run([...tool('tsdown'), '--config', 'tsdown.library.config.ts']);
}

/** A build's stamp gets the time at which it began, so that a file saved meanwhile is built next time. */
async function step(doing, work, stamp) {
  console.error(`oribi: ${doing}`);
  // Rounded up, since a file's time is finer than this clock.
  const beganSeconds = (Date.now() + 1) / 1000;
  await work();
  writeFileSync(stamp, '');
  if (stamp !== STAMPS.installed) utimesSync(stamp, beganSeconds, beganSeconds);
}

/** Resolves with whether it worked, having said why not. With `library` it also builds what users import. */
export async function build({ library = false } = {}) {
  try {
    // Commands started side by side build once: the others wait here, and then find nothing to do.
    await takeLock();
    try {
      if (needsInstall()) await step('installing dependencies', install, STAMPS.installed);
      if (needsBuild()) await step('building', buildCommand, STAMPS.built);
      if (library && needsLibrary()) await step('building the library', buildLibrary, STAMPS.library);
    } finally {
      rmSync(LOCK, { force: true });
    }
    return true;
  } catch (error) {
    console.error(`oribi: ${error.message}`);
    return false;
  }
}
