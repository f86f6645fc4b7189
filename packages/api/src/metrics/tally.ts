import type { RelayNode } from '@oribi/relay';

/** Counts by a label. Its values come from the node's own tables, never from a user, so they are few. */
export class Counts extends Map<string, number> {
  add(label: string, count = 1): void {
    this.set(label, (this.get(label) ?? 0) + count);
  }
}

type BlockTotals = Record<'blocks' | 'transactions' | 'cpuUs' | 'netBytes', number>;

const blockTotals = (): BlockTotals => ({ blocks: 0, transactions: 0, cpuUs: 0, netBytes: 0 });

/** What has happened since the node started, in plain numbers, so that a node that nobody scrapes loads nothing. */
export class Tally {
  readonly produced = blockTotals();
  readonly incoming = blockTotals();
  /** By route. */
  readonly requests = new Counts();
  /** Clients' transactions, by the error's name. */
  readonly refused = new Counts();
  readonly dropped = new Counts();
  accepted = 0;
  throttledRequests = 0;
  forkSwitches = 0;
  refusedBlocks = 0;
  doubleSignings = 0;

  constructor({ events }: RelayNode) {
    events.on('block', (_, { transactions }, from) => {
      const totals = from === undefined ? this.produced : this.incoming;
      totals.blocks++;
      totals.transactions += transactions.length;
      for (const { cpu_usage_us, net_usage_words } of transactions) {
        totals.cpuUs += cpu_usage_us;
        totals.netBytes += net_usage_words * 8;
      }
    });
    events.on('transaction', (_, { error }, from) => {
      if (from !== undefined) return;
      if (error) this.refused.add(error.name);
      else this.accepted++;
    });
    events.on('transactionTurnedAway', (_, { name }) => this.refused.add(name));
    events.on('transactionDropped', (_, { error }) => this.dropped.add(error!.name));
    events.on('head', (_, undone) => (this.forkSwitches += Number(undone.length > 0)));
    events.on('blockRefused', () => this.refusedBlocks++);
    events.on('doubleSigning', () => this.doubleSignings++);
  }
}
