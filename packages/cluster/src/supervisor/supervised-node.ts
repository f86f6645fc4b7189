import type { EventEmitter } from 'node:events';
import type { NodeStatus } from '@oribi/api';
import { messageOf, type Name, OribiError } from '@oribi/protocol';
import type { NodeLayout, SafetyRecord } from '@oribi/testnet';
import type { ListenOrder, MovedRecord, NodeFaults, RunOrder } from '../process/messages.ts';
import { type Exit, NodeProcess } from './child-process.ts';
import type { SupervisorEventMap } from './events.ts';

const FIRST_RESTART_MS = 250;
const MAX_RESTART_MS = 30_000;
/** A node that lived this long was not caught in a loop of crashes. */
const STEADY_MS = 5000;
/** A process that hangs must not hang those who ask about the others. */
const MAX_ANSWER_MS = 3000;
const MAX_CHANGE_MS = 15_000;

export type ProcessState = 'starting' | 'running' | 'stopped' | 'restarting';

export interface NodeHome {
  readonly entry: string;
  readonly events: EventEmitter<SupervisorEventMap>;
  runOrderFor(node: SupervisedNode): RunOrder;
  keepLastWords(node: SupervisedNode, exit: Exit): void;
}

/** A node across the lives of its process. One that dies is started again, after a wait that grows while it keeps dying. */
export class SupervisedNode {
  readonly name: string;
  /** Known once it has first listened, and the same from then on. */
  url = '';
  state: ProcessState = 'starting';
  private process: NodeProcess | undefined;
  private isRetired = false;
  private deathsInARow = 0;
  private restartTimer: NodeJS.Timeout | undefined;
  private lastChange: Promise<unknown> = Promise.resolve();

  /** Its process begins to load at once. */
  constructor(
    public layout: NodeLayout,
    private address: ListenOrder,
    private readonly home: NodeHome,
  ) {
    this.name = layout.name;
    this.process = new NodeProcess(home.entry);
  }

  get pid(): number | undefined {
    return this.process?.pid;
  }

  async listen(port = this.address.port): Promise<void> {
    this.url = await this.process!.call('listen', { ...this.address, port });
    this.address = { ...this.address, port: Number(new URL(this.url).port || 80) };
  }

  /** Resolves once it serves. */
  start(): Promise<void> {
    return this.inTurn(() => this.launch());
  }

  /** It stays down until it is started. */
  stop(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM'): Promise<void> {
    return this.inTurn(() => this.halt(signal));
  }

  /** Stops it for good. */
  retire(): Promise<void> {
    this.isRetired = true;
    // A large state takes long to load, and is not worth waiting for.
    if (this.state === 'starting') void this.process?.end('SIGTERM');
    return this.stop();
  }

  /** Does `work` while the node is down. One that was up is then started again. */
  whileStopped(work: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      const wasUp = this.state !== 'stopped';
      await this.halt('SIGTERM');
      await work();
      if (wasUp) await this.launch();
    });
  }

  async status(): Promise<NodeStatus | undefined> {
    return this.state === 'running' ? unlessSilent(this.process!.call('status')) : undefined;
  }

  /** A request to its API that needs no port. */
  async call(path: string, body: string): Promise<{ status: number; body: string }> {
    if (this.state !== 'running') throw new OribiError('not_running', `${this.name} is down`);
    const answer = await unlessSilent(this.process!.call('request', { path, body }), MAX_CHANGE_MS);
    if (!answer) throw new OribiError('timeout', `${this.name} did not answer ${path}`);
    return answer;
  }

  /** Tells it what `layout` now says. One that does not answer is killed and started anew, lest it go on signing. */
  reassign(): Promise<void> {
    return this.inTurn(async () => {
      if (this.state !== 'running') return;
      const { layout, peerUrls, signingKeys } = this.home.runOrderFor(this);
      const isDone = this.process!.call('assign', { layout, peerUrls, signingKeys }).then(() => true);
      if (await unlessSilent(isDone, MAX_CHANGE_MS)) return;
      await this.halt('SIGKILL');
      await this.launch();
    });
  }

  /** While `fromDisk` reads, the node stays down. */
  safetyRecord(account: Name, fromDisk: () => Promise<SafetyRecord | undefined>): Promise<SafetyRecord | undefined> {
    return this.inTurn(async () =>
      this.state === 'running' ? (await this.answerOf(this.process!.call('safetyRecord', account))).record : fromDisk(),
    );
  }

  /** Resolves once that is on its disk. */
  async adoptSafetyRecord(moved: MovedRecord): Promise<void> {
    if (this.state !== 'running') throw new OribiError('not_running', `${this.name} is down`);
    await this.answerOf(this.process!.call('adoptSafetyRecord', moved).then(() => true));
  }

  /** A node that is down gets them when it starts. */
  async setFaults(faults: NodeFaults): Promise<void> {
    if (this.process) await unlessSilent(this.process.call('setFaults', faults));
  }

  private async answerOf<T>(call: Promise<T>): Promise<T> {
    const answer = await unlessSilent(call, MAX_CHANGE_MS);
    if (!answer) throw new OribiError('timeout', `${this.name} did not answer, so nothing has changed`);
    return answer;
  }

  private inTurn<T>(change: () => Promise<T>): Promise<T> {
    const done = this.lastChange.then(change);
    this.lastChange = done.catch(() => undefined);
    return done;
  }

  private async launch(): Promise<void> {
    if (this.state === 'running' || this.isRetired) return;
    clearTimeout(this.restartTimer);
    this.state = 'starting';
    const isListening = this.process !== undefined;
    const process = (this.process ??= new NodeProcess(this.home.entry));
    process.onNotice = (notice) => this.home.events.emit('notice', this.name, notice);
    try {
      if (!isListening) await this.listen();
      await process.call('run', this.home.runOrderFor(this));
    } catch (error) {
      await this.halt('SIGKILL');
      throw new OribiError('node_failed', `${this.name} cannot start: ${messageOf(error)}`, { cause: error });
    }
    this.state = 'running';
    const startedMs = performance.now();
    void process.exited.then((exit) => {
      if (this.process !== process || this.isRetired) return;
      if (performance.now() - startedMs >= STEADY_MS) this.deathsInARow = 0;
      this.home.keepLastWords(this, exit);
      this.restartLater(exit.reason);
    });
    this.home.events.emit('started', this.name);
  }

  private async halt(signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    const { process, state } = this;
    clearTimeout(this.restartTimer);
    this.process = undefined;
    this.state = 'stopped';
    await process?.end(signal);
    if (!this.isRetired && (state === 'running' || state === 'restarting'))
      this.home.events.emit('stopped', this.name, signal === 'SIGKILL' ? 'killed' : 'stopped');
  }

  private restartLater(reason: string): void {
    const waitMs = Math.min(FIRST_RESTART_MS * 2 ** this.deathsInARow++, MAX_RESTART_MS);
    this.process = undefined;
    this.state = 'restarting';
    const restart = async (): Promise<void> => {
      if (this.state === 'restarting')
        await this.launch().catch((error: Error) => this.restartLater(messageOf(error.cause)));
    };
    this.restartTimer = setTimeout(() => void this.inTurn(restart), waitMs);
    this.home.events.emit('died', this.name, reason, waitMs);
  }
}

function unlessSilent<T>(answer: Promise<T>, limitMs = MAX_ANSWER_MS): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, limitMs, undefined);
    void answer.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
  });
}
