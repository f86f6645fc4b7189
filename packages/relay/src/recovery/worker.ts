// The entry point of a recovery thread.
import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { runJobs } from './batch.ts';

const NICENESS = 5;
const MAX_NICENESS = 19;

// Everything waits for the node's own thread, so this one must not push it off its core. Only Linux has a priority
// for each thread.
try {
  if (process.platform === 'linux') setPriority(Math.min(getPriority() + NICENESS, MAX_NICENESS));
} catch {
  // A sandbox may forbid it, which only costs speed.
}

parentPort!.on('message', (packed: Uint8Array) => parentPort!.postMessage(runJobs(packed)));
parentPort!.postMessage('ready');
