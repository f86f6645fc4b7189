import { rmSync } from 'node:fs';
import { HttpServer, type NodeStatus } from '@oribi/api';
import { FaultRules } from '@oribi/p2p';
import { skewed, systemClock } from '@oribi/p2p/environment';
import { Producer, type Signer } from '@oribi/producer';
import { messageOf, type Name, PrivateKey } from '@oribi/protocol';
import { createLogger, LevelStore, type RelayNode } from '@oribi/relay';
import { adoptSafetyRecord, devKey, Faucet, replaceProducer, safetyRecordOn, signerOf } from '@oribi/testnet';
import { appendLogLine } from './log-file.ts';
import type {
  Assignment,
  Call,
  ChildCalls,
  ChildMessage,
  ListenOrder,
  MovedRecord,
  NodeFaults,
  Notice,
  RunOrder,
} from './messages.ts';
import { tellNotices } from './notices.ts';
import { RunningNode } from './running-node.ts';

/** After this, a stop is a crash, which loses nothing that was promised. */
const MAX_STOP_MS = 3000;

/** How another child entry differs from an honest node's. `data` is what the supervisor's `dataFor` gave. */
export interface ChildHooks {
  makeProducer?(node: RelayNode, signer: Signer, data: unknown): Producer;
  /** Runs before the node meets anyone: the place to add routes. */
  prepare?(running: RunningNode, data: unknown): void;
}

function send(message: ChildMessage): void {
  // With a callback, a channel that has just closed is no error.
  process.send?.(message, () => undefined);
}

const tell = (notice: Notice): void => send({ notice });

class SupervisedProcess implements ChildCalls {
  private readonly faults = new FaultRules();
  private clockSkewMs = 0;
  private server: HttpServer | undefined;
  private running: RunningNode | undefined;
  private clusterFile: string | undefined;
  private makeProducer!: (node: RelayNode, signer: Signer) => Producer;

  constructor(private readonly hooks: ChildHooks) {}

  async listen(order: ListenOrder): Promise<string> {
    this.server = await HttpServer.listen({ ...order, hasOpenCors: true });
    // The boot blocks are being made meanwhile. If a native module fails to load, `run` will say so.
    setImmediate(
      () =>
        void LevelStore.preload()
          .then(devKey)
          .catch(() => undefined),
    );
    return this.server.url;
  }

  async run({ layout, logFile, logLevel, clusterFile, faults, data, signingKeys, ...setup }: RunOrder): Promise<void> {
    const { hooks } = this;
    const { name } = layout;
    this.makeProducer = (node, keys) => {
      const signer = { ...keys, pauseVoteTimeoutMs: setup.pauseVoteTimeoutMs };
      return hooks.makeProducer?.(node, signer, data) ?? new Producer(node, signer);
    };
    this.clusterFile = clusterFile;
    this.setFaults(faults);
    const log = createLogger(name, logLevel, (line) => appendLogLine(logFile, line));
    const clock = skewed(systemClock, () => this.clockSkewMs);
    const running = await RunningNode.open(this.server!, {
      ...setup,
      name,
      log,
      clock,
      faults: this.faults,
      onUpgrade: (message) => tell({ kind: 'upgrade', message }),
    });
    this.running = running;
    void running.failed.then((error) => this.exit(error));
    tellNotices(running.node, tell);
    hooks.prepare?.(running, data);
    const keys = signingKeys.map((text) => PrivateKey.parse(text));
    running.start({
      signer: signerOf(layout, keys),
      faucet: setup.faucet ? new Faucet(running.node, keys) : undefined,
      makeProducer: this.makeProducer,
      onProblems: ({ status: { problems } }) => tell({ kind: 'problems', problems }),
    });
  }

  setFaults({ incoming, clockSkewMs }: NodeFaults): void {
    this.clockSkewMs = clockSkewMs;
    this.faults.clear();
    for (const [peer, faults] of incoming) this.faults.set(peer, 'from', faults);
  }

  assign({ layout, peerUrls, signingKeys }: Assignment): void {
    const running = this.running!;
    const { node, producer } = running;
    node.network.setPeers(peerUrls);
    const signer = signerOf(
      layout,
      signingKeys.map((text) => PrivateKey.parse(text)),
    );
    const keysOf = (held?: Signer): string | undefined => held?.keys.map(({ publicKey }) => publicKey).join();
    if (keysOf(signer) === keysOf(producer?.signer)) return;
    replaceProducer(running, node, signer && this.makeProducer(node, signer));
  }

  safetyRecord(account: Name): Partial<MovedRecord> {
    return { record: safetyRecordOn(this.running!.node, account) };
  }

  adoptSafetyRecord({ account, record }: MovedRecord): Promise<void> {
    return adoptSafetyRecord(this.running!.node, account, record);
  }

  async request({ path, body }: { path: string; body: string }): Promise<{ status: number; body: string }> {
    const answer = await this.running!.api.handle({ method: 'POST', path, body });
    return { status: answer.status, body: answer.body };
  }

  status(): NodeStatus {
    return this.running!.status();
  }

  stop(): void {
    void this.exit();
  }

  async answer({ id, method, argument }: Call): Promise<void> {
    try {
      send({ id, result: await this[method](argument as never) });
    } catch (error) {
      send({ id, error: messageOf(error) });
    }
  }

  async exit(failure?: Error): Promise<void> {
    if (!process.connected && this.clusterFile) rmSync(this.clusterFile, { force: true });
    if (process.exitCode !== undefined) return;
    process.exitCode = failure ? 1 : 0;
    setTimeout(() => process.exit(), MAX_STOP_MS);
    if (failure) process.stderr.write(`Error: ${failure.message}\n`);
    await this.running?.stop();
    process.exit();
  }
}

/** Makes this process a node that does as its supervisor says, and ends when the supervisor does, however that ends. */
export function runChild(hooks: ChildHooks = {}): void {
  const child = new SupervisedProcess(hooks);
  process.on('message', (call: Call) => void child.answer(call));
  for (const event of ['disconnect', 'SIGTERM']) process.on(event, () => void child.exit());
  // A terminal sends these to the supervisor too, which then stops every node.
  for (const signal of ['SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, () => undefined);
}
