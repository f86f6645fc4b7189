import { Api } from '@oribi/api';
import { SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { devKey } from '../boot/producers.ts';
import { SYSTEM_BOOT_ACCOUNTS } from '../system/boot-steps.ts';
import { type ClusterSnapshot, restoreCluster, snapshotCluster } from '../virtual/cluster-snapshot.ts';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import type { VirtualNode } from '../virtual/virtual-node.ts';
import { type Booted, producersOf } from './booted.ts';
import { Calls } from './calls.ts';
import { fail } from './errors.ts';
import { Keyring } from './keyring.ts';
import { logConsoles, loggerFor } from './log.ts';
import type { Settings } from './options.ts';
import { SentTransactions } from './sent-transactions.ts';

export interface TestChainSnapshot {
  readonly cluster: ClusterSnapshot;
  readonly keyring: Keyring;
  readonly pushCount: number;
  readonly sent: SentTransactions;
}

/** What lies behind one testnet. A restore replaces its cluster, so nothing else holds on to a node. */
export class TestChain {
  readonly calls = new Calls();
  readonly servers: { close(): void }[] = [];
  cluster: VirtualCluster;
  keyring: Keyring;
  /** How many of the kit's own transactions were accepted. */
  pushCount = 0;
  sent = new SentTransactions();
  private readonly apis = new WeakMap<RelayNode, Api>();

  constructor(
    readonly settings: Settings,
    private readonly booted: Booted,
  ) {
    const bootAccounts = [SYSTEM_ACCOUNT, 'eosio.token', 'eosio.msig', ...producersOf(settings.chain)];
    if (settings.chain.system) bootAccounts.push(...SYSTEM_BOOT_ACCOUNTS);
    this.keyring = new Keyring(settings.seed, bootAccounts);
    this.keyring.hold(devKey());
    this.cluster = this.clusterFrom(booted.cluster);
  }

  /** The node of that name, or else the first that is running. */
  relay(name?: string): RelayNode {
    if (name !== undefined) return this.cluster.node(name).relay ?? fail(`${name} is down: start it first`);
    return this.cluster.nodes.find(({ relay }) => relay)?.relay ?? fail('every node is down: start one first');
  }

  api(name?: string): Api {
    return this.apis.get(this.relay(name))!;
  }

  async snapshot(): Promise<TestChainSnapshot> {
    const cluster = await snapshotCluster(this.cluster);
    return { cluster, keyring: this.keyring.clone(), pushCount: this.pushCount, sent: this.sent.clone() };
  }

  /** The cluster that it leaves has a clock of its own, which never moves again, so it needs no stopping. */
  restore({ cluster, keyring, pushCount, sent }: TestChainSnapshot): void {
    this.sent = sent.clone();
    this.cluster = this.clusterFrom(cluster);
    this.keyring = keyring.clone();
    this.pushCount = pushCount;
  }

  async close(): Promise<void> {
    for (const server of this.servers.splice(0)) server.close();
    await this.cluster.stop();
  }

  private clusterFrom(snapshot: ClusterSnapshot): VirtualCluster {
    const { seed, log } = this.settings;
    const logFor = log && ((node: string) => loggerFor(node, log));
    const onStart = (host: VirtualNode, relay: RelayNode): void => {
      this.sent.watch(host.name, relay);
      this.apis.set(relay, new Api(relay, host));
      if (log) logConsoles(relay, log);
    };
    return restoreCluster({ chain: this.booted.chain, seed, logFor, onStart, stateCacheMb: Infinity }, snapshot);
  }
}
