import type { WatchedTransaction } from '@oribi/api';

/** Of those that were accepted, and as many again of the others. */
export const MAX_ROWS = 100;

/** From the least final to the most. */
const FATES = ['refused', 'dropped', 'pending', 'in-block', 'irreversible'] as const;
export type Fate = (typeof FATES)[number];

export const isFailure = (fate: Fate): boolean => fate === 'refused' || fate === 'dropped';

export interface Report {
  readonly node: string;
  readonly transaction: WatchedTransaction;
  readonly fate: Fate;
}

export function fateOf({ outcome, block }: WatchedTransaction, irreversibleNumber: number): Fate {
  if (block) return block.number <= irreversibleNumber ? 'irreversible' : 'in-block';
  return outcome === 'accepted' ? 'pending' : outcome;
}

/** Of several nodes' reports, the one in which it got furthest, and among those the client's own node's. */
export function decisive<Kind extends Report>(reports: readonly Kind[]): Kind | undefined {
  const rankOf = ({ fate, transaction }: Report): number => 2 * FATES.indexOf(fate) + Number(transaction.from === null);
  return reports.toSorted((left, right) => rankOf(right) - rankOf(left))[0];
}

export interface Row extends Report {
  /** When the first node saw it. */
  readonly timeMs: number;
}

/** The latest transactions, merged from all the nodes. */
export class TransactionList {
  private readonly reports = new Map<string, Map<string, Report>>();

  /** Takes in a node's news, and moves on what that node has made irreversible. */
  update(node: string, transactions: readonly WatchedTransaction[], irreversibleNumber: number): void {
    const file = (transaction: WatchedTransaction): void => {
      const byNode = this.reports.get(transaction.id) ?? new Map<string, Report>();
      byNode.set(node, { node, transaction, fate: fateOf(transaction, irreversibleNumber) });
      this.reports.set(transaction.id, byNode);
    };
    transactions.forEach(file);
    for (const byNode of this.reports.values())
      if (byNode.get(node)?.fate === 'in-block') file(byNode.get(node)!.transaction);
    if (transactions.length > 0) this.trim();
  }

  /** What a node that is gone or has started again said of a block may no longer hold. */
  unsettle(node: string): void {
    for (const byNode of this.reports.values()) {
      const fate = byNode.get(node)?.fate;
      if (byNode.size > 1 && (fate === 'pending' || fate === 'in-block')) byNode.delete(node);
    }
  }

  /** Newest first. */
  rows(): Row[] {
    return Array.from(this.reports.values(), (byNode) => {
      const reports = [...byNode.values()];
      return { ...decisive(reports)!, timeMs: Math.min(...reports.map(({ transaction }) => transaction.time_ms)) };
    }).sort((left, right) => right.timeMs - left.timeMs);
  }

  clear(): void {
    this.reports.clear();
  }

  private trim(): void {
    if (this.reports.size <= MAX_ROWS) return;
    const rows = this.rows();
    for (const hasFailed of [true, false])
      for (const { transaction } of rows.filter(({ fate }) => isFailure(fate) === hasFailed).slice(MAX_ROWS))
        this.reports.delete(transaction.id);
  }
}
