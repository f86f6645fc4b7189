import type { Api } from '@oribi/api';
import { SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { devKey } from '../boot/producers.ts';
import { Invariants } from '../invariants/invariants.ts';
import { Session } from '../steering/session.ts';
import { SYSTEM_BOOT_ACCOUNTS } from '../system/boot-steps.ts';
import { ClusterDriver } from '../virtual/cluster-driver.ts';
import { type ClusterSnapshot, restoreCluster, snapshotCluster } from '../virtual/cluster-snapshot.ts';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import { type Booted, producersOf } from './booted.ts';
import { Calls } from './calls.ts';
import { fail } from './errors.ts';
import { Keyring } from './keyring.ts';
import { logConsoles, logLine } from './log.ts';
import type { Settings } from './options.ts';
import { SentTransactions } from './sent-transactions.ts';

export interface TestChainSnapshot {
  readonly cluster: ClusterSnapshot;
  readonly keyring: Keyring;
  readonly pushCount: number;
  readonly sent: SentTransactions;
  readonly invariants: Invariants | undefined;
}

/** What lies behind one testnet. A restore replaces its cluster, so nothing else holds on to a node. */
export class TestChain {
  readonly calls = new Calls(() => {
    // The call may have started a node, or restored them all.
    if (this.servers.length > 0) this.watchNodes();
    this.driver.invariants?.check();
  });
  readonly servers: { close(): void }[] = [];
  session: Session<ClusterDriver>;
  keyring: Keyring;
  /** How many of the kit's own transactions were accepted. */
  pushCount = 0;
  restores = 0;
  sent = new SentTransactions();

  constructor(
    readonly settings: Settings,
    private readonly booted: Booted,
  ) {
    const bootAccounts = [SYSTEM_ACCOUNT, 'eosio.token', 'eosio.msig', ...producersOf(settings.chain)];
    if (settings.chain.system) bootAccounts.push(...SYSTEM_BOOT_ACCOUNTS);
    this.keyring = new Keyring(settings.seed, bootAccounts);
    this.keyring.hold(devKey());
    this.session = this.sessionFrom(booted.cluster, settings.checksInvariants ? new Invariants() : undefined);
  }

  get driver(): ClusterDriver {
    return this.session.driver;
  }

  get cluster(): VirtualCluster {
    return this.driver.cluster;
  }

  /** The node of that name, or else the first that is running. */
  relay(name?: string): RelayNode {
    if (name !== undefined) return this.cluster.node(name).relay ?? fail(`${name} is down: start it first`);
    return this.cluster.nodes.find(({ relay }) => relay)?.relay ?? fail('every node is down: start one first');
  }

  api(name?: string): Api {
    return this.driver.apiOf(this.relay(name).name);
  }

  /** So that the dashboard shows what happens from now on, and not only from when a browser asks. */
  watchNodes(): void {
    for (const { name, relay } of this.cluster.nodes) if (relay) this.api(name).context.watch();
  }

  async snapshot(): Promise<TestChainSnapshot> {
    const cluster = await snapshotCluster(this.cluster);
    const invariants = this.driver.invariants?.afresh();
    return { cluster, invariants, keyring: this.keyring.clone(), pushCount: this.pushCount, sent: this.sent.clone() };
  }

  /** The cluster that it leaves has a clock of its own, which never moves again, so it needs no stopping. */
  restore({ cluster, invariants, keyring, pushCount, sent }: TestChainSnapshot): void {
    this.sent = sent.clone();
    this.session = this.sessionFrom(cluster, invariants?.afresh());
    this.keyring = keyring.clone();
    this.pushCount = pushCount;
    this.restores++;
  }

  async close(): Promise<void> {
    for (const server of this.servers.splice(0)) server.close();
    await this.cluster.stop();
  }

  private sessionFrom(snapshot: ClusterSnapshot, invariants: Invariants | undefined): Session<ClusterDriver> {
    const { seed, log } = this.settings;
    const driver = new ClusterDriver({
      make: (hooks) => restoreCluster({ chain: this.booted.chain, seed, stateCacheMb: Infinity, ...hooks }, snapshot),
      invariants,
      onStart: (relay) => {
        this.sent.watch(relay.name, relay);
        if (log) logConsoles(relay, log);
      },
      onLog: log && ((node, fields, message) => log(logLine(node, fields, message))),
    });
    return new Session(driver);
  }
}
