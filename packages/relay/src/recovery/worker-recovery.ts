import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Signature } from '@oribi/protocol';
import { type Job, packJobs, recoveredOf, type Result } from './batch.ts';
import { type KeyRecovery, type Recovered, tryRecoverKeys } from './key-recovery.ts';

const MAX_THREADS = 4;
/** Large enough that a message costs little a job, small enough that the node has results to work on meanwhile. */
const BATCH_JOBS = 16;
/** With this many jobs waiting on every thread, another is worth its memory, and batches may be this large too. */
const BUSY_JOBS = 256;
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 2 };

interface WaitingJob extends Job {
  readonly done: (result: Recovered) => void;
}

interface Thread {
  readonly worker: Worker;
  /** Sent and not yet answered, oldest first. */
  readonly batches: WaitingJob[][];
  jobCount: number;
  isReady: boolean;
}

function runHere(jobs: readonly WaitingJob[]): void {
  for (const { signatures, digest, done } of jobs) done(tryRecoverKeys(signatures, digest));
}

/**
 * Recovers keys on other threads. They start only under load, so an idle node pays nothing for them. Until one is
 * ready, a few jobs are done here. A full block's are left for it, since this thread could not hear meanwhile that it
 * had started, and would do them all alone.
 */
export class WorkerRecovery implements KeyRecovery {
  private waiting: WaitingJob[] = [];
  private threads: Thread[] = [];
  private maxThreads = Math.min(availableParallelism(), MAX_THREADS);
  private isFlushScheduled = false;
  /** Jobs go before the turn ends once there are this many. Only a thread that may run out of work is in a hurry. */
  private batchJobs = BUSY_JOBS;

  /** The default is where the bundle puts worker.ts. */
  constructor(private readonly workerFile: URL = new URL('recovery-worker.cjs', import.meta.url)) {}

  recover(signatures: readonly Signature[], digest: Uint8Array, done: (result: Recovered) => void): void {
    if (this.waiting.push({ signatures, digest, done }) >= this.batchJobs) return this.flush();
    if (this.isFlushScheduled) return;
    this.isFlushScheduled = true;
    setImmediate(() => {
      this.isFlushScheduled = false;
      this.flush();
    });
  }

  private flush(): void {
    const jobs = this.waiting;
    if (jobs.length === 0) return;
    this.waiting = [];
    const thread = this.threadFor(jobs.length);
    this.batchJobs = thread?.isReady && thread.jobCount < BUSY_JOBS ? BATCH_JOBS : BUSY_JOBS;
    if (!thread) return runHere(jobs);
    // A thread keeps the process alive only while it owes an answer.
    if (thread.batches.push(jobs) === 1) thread.worker.ref();
    thread.jobCount += jobs.length;
    // Copied and not transferred: once any buffer has been detached, V8 checks for that at every use of every other.
    thread.worker.postMessage(packJobs(jobs));
  }

  /** The least busy of those that should take this many jobs. It starts another if all are busy. */
  private threadFor(jobCount: number): Thread | undefined {
    const isWorthWaiting = jobCount >= BUSY_JOBS;
    const able = this.threads.filter(({ isReady }) => isReady || isWorthWaiting);
    const [thread] = able.sort((a, b) => a.jobCount - b.jobCount);
    const isBusy = thread ? thread.jobCount >= BUSY_JOBS : jobCount >= BATCH_JOBS / 2;
    if (!isBusy || able.length < this.threads.length || able.length >= this.maxThreads) return thread;
    const started = this.startThread();
    return isWorthWaiting ? started : thread;
  }

  private startThread(): Thread {
    const worker = new Worker(this.workerFile, { resourceLimits: THREAD_LIMITS });
    const thread: Thread = { worker, batches: [], jobCount: 0, isReady: false };
    this.threads.push(thread);
    worker.on('message', (results: Result[] | 'ready') => {
      thread.isReady = true;
      const jobs = results === 'ready' ? [] : thread.batches.shift()!;
      thread.jobCount -= jobs.length;
      if (thread.batches.length === 0) worker.unref();
      for (const [index, { done }] of jobs.entries()) done(recoveredOf(results[index] as Result));
    });
    // An answer may still come after 'error', and none after 'exit', which always follows.
    worker.on('error', () => undefined);
    worker.on('exit', () => {
      this.threads = this.threads.filter((other) => other !== thread);
      this.maxThreads--;
      runHere(thread.batches.splice(0).flat());
    });
    worker.unref();
    return thread;
  }
}
