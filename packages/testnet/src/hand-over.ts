// A failover moves a finalizer key. Its safety record must go along, or the standby could vote for a rival of a block
// that the old node voted for. So the old node stops voting, then the standby stores its record, and only then votes.
import type { SafetyRecord } from '@oribi/consensus';
import type { BlsPublicKey, Name } from '@oribi/protocol';
import { Archive, type RelayNode, SafetyRecords, type Store } from '@oribi/relay';
import { finalizerKeyOf } from './boot/producers.ts';
import { accountOf, type NodeLayout } from './layout.ts';

export type { SafetyRecord };

export interface HandOver {
  readonly account: Name;
  /** The old node, as it is to be. */
  readonly from: NodeLayout;
  readonly to: string;
}

export function handOversBetween(before: readonly NodeLayout[], after: readonly NodeLayout[]): HandOver[] {
  return before.flatMap((old) => {
    const account = accountOf(old);
    const from = after.find(({ name }) => name === old.name);
    const to = after.find((node) => accountOf(node) === account && node !== from)?.name;
    return account && from && to ? { account, from, to } : [];
  });
}

const keyOf = (account: Name): BlsPublicKey => finalizerKeyOf(account).publicKey;

export const safetyRecordOn = ({ ledger }: RelayNode, account: Name): SafetyRecord | undefined =>
  ledger.safetyRecords.get(keyOf(account));

/** From the disk of a node that is down. */
export const safetyRecordIn = (store: Store, account: Name): SafetyRecord | undefined =>
  new SafetyRecords(new Archive(store).queue).get(keyOf(account));

/** The standby keeps its own if that is the later, as when the old node had lost its disk. */
export async function adoptSafetyRecord(node: RelayNode, account: Name, record: SafetyRecord): Promise<void> {
  if ((safetyRecordOn(node, account)?.lastVote?.slot ?? 0) > (record.lastVote?.slot ?? 0)) return;
  node.ledger.safetyRecords.stage(keyOf(account), record);
  await node.ledger.safetyRecords.sync();
}
