import { OrderedMap } from '@oribi/chain';
import type { ChainError, PackedTransaction } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

export interface SentTransaction {
  readonly packed: PackedTransaction;
  /** The node that a client gave it to. */
  readonly node: string;
  /** No block before this one can hold it. */
  readonly firstBlock: number;
  /** Why a node that had accepted it gave it up. */
  readonly error?: ChainError;
}

/** What nodes have accepted from clients, and `waitForIrreversible` has yet to answer for. It clones in constant time. */
export class SentTransactions {
  constructor(private readonly byId: OrderedMap<SentTransaction> = new OrderedMap()) {}

  clone(): SentTransactions {
    return new SentTransactions(this.byId.clone());
  }

  get all(): SentTransaction[] {
    return this.byId.entries().map(([, sent]) => sent);
  }

  forget({ packed }: SentTransaction): void {
    this.byId.delete(packed.id);
  }

  watch(node: string, { events, ledger }: RelayNode): void {
    events.on('transaction', (packed, { error }, from) => {
      if (from !== undefined || error) return;
      this.byId.set(packed.id, { packed, node, firstBlock: ledger.irreversible.number });
    });
    events.on('transactionDropped', ({ packed }, { error }) => {
      const sent = this.byId.get(packed.id);
      if (sent) this.byId.set(packed.id, { ...sent, error });
    });
  }
}
