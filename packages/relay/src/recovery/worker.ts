// The entry point of a recovery thread.
import { parentPort } from 'node:worker_threads';
import { runJobs } from './batch.ts';

parentPort!.on('message', (packed: Uint8Array) => parentPort!.postMessage(runJobs(packed)));
parentPort!.postMessage('ready');
