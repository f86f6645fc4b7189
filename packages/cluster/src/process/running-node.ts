import {
  Api,
  type HttpServer,
  logProblems,
  type NodeStatus,
  type Payer,
  type ProblemChange,
  servePage,
  siteOfNode,
  watchForUnscheduled,
  watchProblems,
} from '@oribi/api';
import { type FaultRules, FaultyTransport, privateTransport, WebSocketTransport } from '@oribi/p2p';
import { type Clock, type Logger, systemClock } from '@oribi/p2p/environment';
import { Producer, type Signer } from '@oribi/producer';
import { type NewChain, NodeBudgets, RelayNode, WorkerRecovery } from '@oribi/relay';
import { tuneEngine } from './engine.ts';
import { openStore } from './open-store.ts';

export interface NodeSetup {
  readonly name: string;
  readonly dataDir: string;
  readonly peerUrls: readonly string[];
  readonly log: Logger;
  /** What an empty folder starts from. */
  readonly chain?: NewChain;
  readonly stateCacheMb?: number;
  readonly retainBlocks?: number;
  readonly onUpgrade?: (message: string) => void;
  readonly clock?: Clock;
  readonly faults?: FaultRules;
  /** With one, only nodes that know it become peers. */
  readonly networkSecret?: string;
  /** The dashboard's files. Without them the node serves no page. */
  readonly pageFolder?: string;
}

export interface NodeRoles {
  /** Without one, the node is a relay. */
  readonly signer?: Signer;
  readonly makeProducer?: (node: RelayNode, signer: Signer) => Producer;
  readonly faucet?: Payer;
  readonly onProblems?: (change: ProblemChange) => void;
}

/** A node on real sockets, a real disk and a real clock. */
export class RunningNode {
  readonly api: Api;
  /** Resolves if the node cannot go on, as when its disk is full. */
  readonly failed: Promise<Error>;
  producer: Producer | undefined;
  faucet: Payer | undefined;
  private stopWatching: (() => void) | undefined;
  private stopWatchingSchedule: (() => void) | undefined;

  private constructor(
    readonly node: RelayNode,
    readonly server: HttpServer,
    private readonly sockets: WebSocketTransport,
  ) {
    this.api = new Api(node, this);
    this.failed = new Promise((resolve) => node.events.once('failed', resolve));
  }

  /** Loads the chain. It meets no client and no peer until `start`. */
  static async open(server: HttpServer, setup: NodeSetup): Promise<RunningNode> {
    const { name, dataDir, peerUrls, log, chain, faults, pageFolder, stateCacheMb, retainBlocks } = setup;
    const clock = server.yielding(setup.clock ?? systemClock);
    const random = Math.random;
    const sockets = new WebSocketTransport();
    const wires = setup.networkSecret ? privateTransport(sockets, setup.networkSecret) : sockets;
    const transport = faults ? new FaultyTransport(wires, systemClock, random, faults) : wires;
    if (pageFolder) server.use(servePage(pageFolder, (host) => siteOfNode(host, peerUrls)));
    const store = await openStore(dataDir, log, setup.onUpgrade);
    tuneEngine('node');
    try {
      const options = { name, peerUrls, clock, random, transport, store, log, recovery: new WorkerRecovery() };
      return new RunningNode(
        await RelayNode.open({ ...options, budgets: new NodeBudgets(), stateCacheMb, retainBlocks }, chain),
        server,
        sockets,
      );
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  start({ signer, makeProducer = (node, signer) => new Producer(node, signer), faucet, onProblems }: NodeRoles): void {
    const { node, server } = this;
    const { clock, log } = node.environment;
    this.producer = signer && makeProducer(node, signer);
    this.faucet = faucet;
    this.api.context.start();
    server.service = this.api;
    server.acceptPeers(this.sockets);
    server.acceptReaders(() => node);
    node.start();
    this.producer?.start();
    this.stopWatching = watchProblems(
      clock,
      () => this.status(),
      (change) => {
        logProblems(log, change);
        onProblems?.(change);
      },
    );
    this.stopWatchingSchedule = watchForUnscheduled(node, () => this.producer?.signer.names ?? []);
    const { number: head } = node.ledger.head.headerState;
    log.info({ url: server.url, chain_id: node.chainId, head, producers: signer?.names }, 'the node is serving');
  }

  status(): NodeStatus {
    return this.api.context.status();
  }

  async stop(): Promise<void> {
    this.stopWatching?.();
    this.stopWatchingSchedule?.();
    this.producer?.stop();
    this.server.close();
    await this.node.stop();
    this.node.environment.log.info({ head: this.node.ledger.head.headerState.number }, 'the node has stopped');
  }
}
