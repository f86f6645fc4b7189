import { signTransaction } from '@oribi/client/transaction';
import {
  type Action,
  type Checksum256,
  type PackedTransaction,
  packedTransactionToJson,
  type PrivateKey,
  OribiError,
} from '@oribi/protocol';
import { Refusal, type Session } from './session.ts';

const DEFAULT_LIFETIME_MS = 600_000;

export interface Draft {
  readonly via: string;
  readonly actions: readonly Action[];
  readonly keys: readonly PrivateKey[];
  readonly lifetimeMs?: number;
}

/** It refers to an irreversible block, so it is valid on every fork. */
export async function sign(session: Session, draft: Draft): Promise<PackedTransaction> {
  const { via, actions, keys, lifetimeMs = DEFAULT_LIFETIME_MS } = draft;
  const { chain_id: chainId, last_irreversible_block_id: referenceId } = await session.info(via);
  let expiration = Math.ceil((session.driver.nowMs() + lifetimeMs) / 1000);
  let packed: PackedTransaction;
  // The same actions twice in a second are meant as two transactions.
  do {
    packed = signTransaction({ chainId, referenceId, expiration: expiration++ }, { actions }, keys);
  } while (session.sent.has(packed.id));
  session.sent.add(packed.id);
  return packed;
}

export async function push(session: Session, draft: Draft): Promise<{ id: Checksum256; refusal?: Refusal }> {
  const packed = await sign(session, draft);
  const [{ id }, { via }] = [packed, draft];
  try {
    await session.ask(via, '/v1/chain/send_transaction', packedTransactionToJson(packed));
  } catch (error) {
    if (error instanceof Refusal) return { id, refusal: error };
    throw error;
  }
  session.accepted.set(via, (session.accepted.get(via) ?? new Set<Checksum256>()).add(id));
  session.acceptedCount++;
  return { id };
}

export async function pushOrFail(session: Session, draft: Draft): Promise<Checksum256> {
  const { id, refusal } = await push(session, draft);
  if (refusal) throw new OribiError('refused', `${draft.via} refused it: ${refusal.toString()}`);
  return id;
}

export const TRANSACTION_STATES = ['pending', 'in-block', 'irreversible', 'failed', 'unknown'] as const;
type State = (typeof TRANSACTION_STATES)[number];

const STATES: Readonly<Record<string, State>> = {
  LOCALLY_APPLIED: 'pending',
  FORKED_OUT: 'pending',
  IN_BLOCK: 'in-block',
  IRREVERSIBLE: 'irreversible',
  FAILED: 'failed',
};

export async function stateOf(session: Session, node: string, id: Checksum256): Promise<State> {
  const { state } = await session.ask<{ state: string }>(node, '/v1/chain/get_transaction_status', { id });
  return STATES[state] ?? 'unknown';
}
