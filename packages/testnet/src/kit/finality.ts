import { messageOf } from '@oribi/protocol';
import { History, type RelayNode } from '@oribi/relay';
import type { VirtualCluster } from '../virtual/virtual-cluster.ts';
import { fail } from './errors.ts';
import type { SentTransaction, SentTransactions } from './sent-transactions.ts';
import { hasPending, letBlocksSpread, waitUntil } from './waiting.ts';

/** Under a partition a fork stays, however long one waits. */
const MAX_FINALITY_WAITS = 2;
const MAX_NAMED_TRANSACTIONS = 10;
/** These end a transaction before the chain has judged what it does. */
const LAPSES: readonly string[] = ['expired_tx_exception', 'invalid_ref_block_exception'];

const waitForBlock = (cluster: VirtualCluster, { ledger }: RelayNode, number: number): Promise<void> =>
  waitUntil(cluster, () => ledger.irreversible.number >= number, `block ${number} did not become irreversible`);

async function waitForHead(cluster: VirtualCluster, relay: RelayNode): Promise<void> {
  const { ledger } = relay;
  for (let waits = 1; ; waits++) {
    await waitUntil(cluster, () => !hasPending(cluster), 'the pending transactions did not get into a block');
    await letBlocksSpread(cluster);
    const heads = cluster.nodes.flatMap(({ relay }) => relay?.ledger.publicHead.headerState ?? []);
    const { number } = ledger.publicHead.headerState;
    await waitForBlock(cluster, relay, number);
    await letBlocksSpread(cluster);
    // A fork that lost has given back its transactions, and they are in later blocks.
    const wasForked = heads.some((head) => head.number > number || ledger.idAt(head.number) !== head.id);
    if (!wasForked || waits === MAX_FINALITY_WAITS) return;
  }
}

/** The number of the block that holds it, on the node's own branch. */
async function blockOf({ ledger }: RelayNode, { packed, firstBlock }: SentTransaction): Promise<number | undefined> {
  return (await new History(ledger).findTransaction(packed.id, firstBlock))?.trace.blockNumber;
}

async function holderOf({ nodes }: VirtualCluster, sent: SentTransaction): Promise<string | undefined> {
  for (const { name, relay } of nodes) {
    if (relay && (relay.pending.pool.get(sent.packed.id) || (await blockOf(relay, sent)))) return name;
  }
  return undefined;
}

function describe({ packed, node, error }: SentTransaction, holder: string | undefined): string {
  const [first, ...others] = packed.transaction.actions;
  const actions = `${first?.account}::${first?.name}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const fate = holder
    ? `${holder} has it, but in no irreversible block`
    : error
      ? `${error.name}: ${error.message}`
      : 'no running node has it any more';
  return `${packed.id} (${actions}, pushed to ${node}): ${fate}`;
}

/** Lists the transactions that are in no block of the node's branch. One that no node holds any more is told of once. */
async function reportMissing(
  cluster: VirtualCluster,
  relay: RelayNode,
  transactions: SentTransactions,
): Promise<string> {
  const missing: string[] = [];
  for (const sent of transactions.all) {
    const number = await blockOf(relay, sent);
    if (number !== undefined) {
      if (number <= relay.ledger.irreversible.number) transactions.forget(sent);
      continue;
    }
    const holder = await holderOf(cluster, sent);
    const wasRefused = !holder && sent.error && !LAPSES.includes(sent.error.name);
    if (!wasRefused) missing.push(describe(sent, holder));
    if (!holder) transactions.forget(sent);
  }
  if (missing.length === 0) return '';
  const count = missing.length === 1 ? 'a pushed transaction' : `${missing.length} pushed transactions`;
  return [`${count} did not become irreversible:`, ...missing.slice(0, MAX_NAMED_TRANSACTIONS)].join('\n  ');
}

/**
 * Resolves once the chain has given its last word on each transaction that was sent: it is in an irreversible block, or
 * it ran again on the branch that won and was refused there. Any other is named in the failure.
 */
export async function waitForIrreversible(
  cluster: VirtualCluster,
  relay: RelayNode,
  transactions: SentTransactions,
): Promise<void> {
  // A further round is for those that a switch of branches has moved to a later block.
  do {
    const stall = await waitForHead(cluster, relay).then(() => '', messageOf);
    const failure = [stall, await reportMissing(cluster, relay, transactions)].filter(Boolean).join('\n');
    if (failure) fail(failure, 'expectation_failed');
  } while (transactions.all.length > 0);
}
