import { type ChildProcess, fork } from 'node:child_process';
import { OribiError } from '@oribi/protocol';
import { LAUNCH_ENVIRONMENT, LAUNCH_FLAGS } from '../process/engine.ts';
import type { ChildCalls, ChildMessage, Notice } from '../process/messages.ts';

const KEPT_STDERR_CHARACTERS = 8192;
/** A node that has not closed by then is killed. */
const MAX_STOP_MS = 5000;

export interface Exit {
  /** Such as "killed by SIGKILL". */
  readonly reason: string;
  readonly stderr: string;
}

function reasonOf(code: number | null, signal: string | null, stderr: string): string {
  const complaint = /^(?:\w*Error|FATAL ERROR): (.*)/m.exec(stderr)?.[1];
  return complaint ?? (signal ? `killed by ${signal}` : `exited with code ${code}`);
}

/** One life of a node's process, and the calls to it. */
export class NodeProcess {
  readonly exited: Promise<Exit>;
  onNotice: ((notice: Notice) => void) | undefined;
  private readonly child: ChildProcess;
  private readonly calls = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private nextCallId = 0;
  private exit: Exit | undefined;

  constructor(entry: string) {
    const stdio = ['ignore', 'ignore', 'pipe', 'ipc'] as const;
    // Node parses these certificates at every start, which takes long, and a supervised node never speaks TLS.
    const env = { ...LAUNCH_ENVIRONMENT, ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    // Windows would kill it the moment that the supervisor died, before it could close its store and tidy up.
    const detached = process.platform === 'win32';
    const child = fork(entry, { env, execArgv: LAUNCH_FLAGS, serialization: 'advanced', stdio: [...stdio], detached });
    this.child = child;
    let stderr = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      stderr = (stderr + text).slice(-KEPT_STDERR_CHARACTERS);
    });
    child.on('message', (message: ChildMessage) => this.receive(message));
    this.exited = new Promise<Exit>((resolve) => {
      child.on('error', ({ message }) => resolve({ reason: `could not be started: ${message}`, stderr }));
      child.on('close', (code, signal) => resolve({ reason: reasonOf(code, signal, stderr), stderr }));
    }).then((exit) => {
      for (const call of this.calls.values()) call.reject(new OribiError('node_failed', exit.reason));
      return (this.exit = exit);
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  call<Method extends keyof ChildCalls>(
    method: Method,
    ...[argument]: Parameters<ChildCalls[Method]>
  ): Promise<Awaited<ReturnType<ChildCalls[Method]>>> {
    return new Promise((resolve, reject) => {
      if (this.exit) return reject(new OribiError('node_failed', this.exit.reason));
      const id = this.nextCallId++;
      this.calls.set(id, { resolve, reject });
      // A call that cannot be sent fails with the exit that follows.
      if (this.child.connected) this.child.send({ id, method, argument }, () => undefined);
    });
  }

  async end(signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), MAX_STOP_MS);
    // Windows has no SIGTERM: there it would end the process on the spot, with its store open.
    if (signal === 'SIGTERM' && process.platform === 'win32') this.call('stop').catch(() => undefined);
    else this.child.kill(signal);
    await this.exited;
    clearTimeout(timer);
  }

  private receive(message: ChildMessage): void {
    if ('notice' in message) return this.onNotice?.(message.notice);
    const call = this.calls.get(message.id);
    this.calls.delete(message.id);
    if (message.error === undefined) call?.resolve(message.result);
    else call?.reject(new OribiError('node_failed', message.error));
  }
}
