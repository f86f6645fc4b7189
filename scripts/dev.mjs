// `npm run dev` builds whenever a source changes. `npm run dev -- up` also runs `oribi up`, anew after each build.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from './lib/build.mjs';
import { lastChangeMs, ROOT } from './lib/stamps.mjs';

const POLL_MS = 300;
const args = process.argv.slice(2);
let isEnding = false;
let stopCommand = async () => {};

function startCommand() {
  const child = fork(join(ROOT, 'dist/oribi.cjs'), args, { cwd: process.env.INIT_CWD });
  const exited = once(child, 'exit');
  stopCommand = async () => {
    // On Windows a signal would end it on the spot.
    if (process.platform === 'win32' && ['up', 'node'].includes(args[0])) child.send('shutdown', () => {});
    else child.kill();
    await exited;
  };
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => (isEnding = true));

// Polling takes a few milliseconds, and is the same on every system and with every editor's way of saving.
for (let builtMs; !isEnding; await sleep(POLL_MS)) {
  const changedMs = lastChangeMs();
  if (changedMs === builtMs) continue;
  builtMs = changedMs;
  // First, because a build removes the files that a running command has yet to load.
  await stopCommand();
  const isBuilt = await build();
  console.error(`oribi: ${isBuilt ? 'built' : 'the build failed'}; watching for changes`);
  if (isBuilt && args.length > 0 && !isEnding) startCommand();
}
await stopCommand();
