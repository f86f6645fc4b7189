// What `exec` asks of a proposal, in its order: the expiry, the approvals, the delay, and then the actions themselves.
import {
  accountsNamedBy,
  type AccountView,
  AuthError,
  checkAuthorization,
  explainNotPrivileged,
  type Explanation,
  withoutExplanation,
} from '@oribi/auth';
import { NodeRefusal } from '@oribi/client';
import type { ChainInfo } from '@oribi/client/transaction';
import {
  formatTimeMs,
  formatTimeSec,
  makeTransaction,
  type Name,
  PackedTransaction,
  packedTransactionToJson,
  parseChecksum256,
  parseTimeMs,
  type PermissionLevel,
  SLOT_MS,
  SYSTEM_ACCOUNT,
  taposOf,
  type Transaction,
  Writer,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { onNode } from '../frame/on-node.ts';
import { viewFrom } from '../permissions/view.ts';
import type { SendAnswer } from '../send/broadcast.ts';
import { MSIG, type ProposalRow } from './proposal.ts';

const TRIAL_LIFETIME_SEC = 60;

export interface Proposal {
  readonly proposer: Name;
  readonly name: Name;
  readonly transaction: Transaction;
  readonly earliestExecTime: ProposalRow['earliest_exec_time'];
}

interface Verdict {
  readonly state: 'ready' | 'waiting' | 'short' | 'blocked';
  readonly text: string;
  readonly explanation?: Explanation;
}

const blocked = (text: string, explanation?: Explanation): Verdict => ({ state: 'blocked', text, explanation });

/** The contract's own question to the chain. */
function refusalOf(
  view: AccountView,
  { actions, delay_sec }: Transaction,
  levels: readonly PermissionLevel[],
): AuthError | undefined {
  try {
    checkAuthorization(view, actions, { levels, delayMs: delay_sec * 1000 });
    return undefined;
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
    // Accounts do not show delayed transactions, so this is left to the trial.
    return error.explanation.cause === 'no-such-delayed-transaction' ? undefined : error;
  }
}

function judgeShortfall(
  view: AccountView,
  transaction: Transaction,
  refusal: AuthError,
  all: readonly PermissionLevel[],
): Verdict {
  const beyondReach = refusalOf(view, transaction, all);
  if (beyondReach) {
    const { explanation } = beyondReach;
    return blocked(
      `Even all these approvals would not satisfy ${explanation.tree?.permission ?? 'the chain'}.`,
      explanation,
    );
  }
  const delay = transaction.delay_sec ? ` Once they do, it must wait ${transaction.delay_sec} s.` : '';
  return { state: 'short', text: `The approvals do not satisfy ${refusal.explanation.tree?.permission} yet.${delay}` };
}

function judgeDelay({ transaction, earliestExecTime }: Proposal, nowMs: number): Verdict | undefined {
  if (earliestExecTime === null && transaction.delay_sec > 0) {
    return blocked(
      `It cannot run: its delay of ${transaction.delay_sec} s has not begun, because it was no "approve" that made ` +
        'the approvals enough. One more approval begins it, or one that is taken back and given again.',
    );
  }
  const earliestMs = earliestExecTime ? parseTimeMs(earliestExecTime) : 0;
  if (earliestMs <= nowMs) return undefined;
  const when = `${formatTimeMs(earliestMs)} UTC`;
  if (Math.floor(earliestMs / 1000) > transaction.expiration)
    return blocked(
      `It can never run: it expires at ${formatTimeSec(transaction.expiration)} UTC, and its delay ends at ${when}.`,
    );
  const waitSec = Math.ceil((earliestMs - nowMs) / 1000);
  return {
    state: 'waiting',
    text: `It is approved, but its delay has not passed: it can run from ${when}, in ${waitSec} s.`,
  };
}

/** A dry run forgives an inline action its authorization, so it would not show this. */
async function judgePrivilege(
  node: NodeClient,
  view: AccountView,
  transaction: Transaction,
): Promise<Verdict | undefined> {
  const { privileged } = await node.call<{ privileged?: boolean }>('get_account', { account_name: MSIG });
  if (privileged || !refusalOf(view, transaction, [{ actor: MSIG, permission: 'eosio.code' }])) return undefined;
  return blocked('It is approved, but "exec" would be refused.', explainNotPrivileged(view, MSIG));
}

/** Runs `exec` with no signature and no effect. */
async function tryExec(node: NodeClient, info: ChainInfo, { proposer, name }: Proposal): Promise<Verdict> {
  const data = new Writer().name(proposer).name(name).name(proposer).finish();
  const trial = makeTransaction({
    ...taposOf(parseChecksum256(info.last_irreversible_block_id)),
    expiration: Math.floor(parseTimeMs(info.head_block_time) / 1000) + TRIAL_LIFETIME_SEC,
    actions: [{ account: MSIG, name: 'exec', authorization: [{ actor: proposer, permission: 'owner' }], data }],
  });
  const transaction = packedTransactionToJson(PackedTransaction.pack(trial, []));
  const answer = await node.call<SendAnswer>('compute_transaction', { transaction }).catch((error: Error) => error);
  const command = onNode(node.options.url, `oribi multisig exec ${proposer} ${name} -p ${proposer}`);
  if (answer instanceof Error) {
    const text = `The approvals suffice for "${command}", but its actions could not be tried: ${answer.message}`;
    return { state: 'waiting', text };
  }
  if (!answer.processed.except) return { state: 'ready', text: `The approvals suffice: "${command}" runs it.` };
  const { message, explanation } = new NodeRefusal(answer.processed.except);
  const reason = explanation ? withoutExplanation(message, explanation) : message;
  return blocked(`It is approved, but "exec" would now be refused: ${reason}`, explanation);
}

/** Whether `exec` would run the proposal in the next block, by the chain's clock. `all` has the absent approvals too. */
export async function foreseeExec(
  node: NodeClient,
  proposal: Proposal,
  approved: readonly PermissionLevel[],
  all: readonly PermissionLevel[],
): Promise<Verdict & { readonly isApproved: boolean }> {
  const { transaction } = proposal;
  const view = await viewFrom(node, [...accountsNamedBy(transaction.actions), SYSTEM_ACCOUNT]);
  const info = await node.call<ChainInfo>('get_info');
  const nowMs = parseTimeMs(info.head_block_time) + SLOT_MS;
  const refusal = refusalOf(view, transaction, approved);
  const isApproved = !refusal;
  if (transaction.expiration < Math.floor(nowMs / 1000))
    return { isApproved, ...blocked(`It expired at ${formatTimeSec(transaction.expiration)} UTC.`) };
  if (refusal) return { isApproved, ...judgeShortfall(view, transaction, refusal, all) };
  const obstacle = (await judgePrivilege(node, view, transaction)) ?? judgeDelay(proposal, nowMs);
  return { isApproved, ...(obstacle ?? (await tryExec(node, info, proposal))) };
}
