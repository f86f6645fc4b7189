// The standard multisig. It must be privileged, since it runs actions under the authority of those who approved.
// Clients match on its messages, so their wording and the order of its checks are fixed.
import { actionData } from '../runtime/action';
import { check } from '../runtime/check';
import { assert_sha256, current_time, eosio_assert_code, require_auth, send_inline } from '../runtime/env';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Approvals } from './approvals';
import { invalidateApprovals } from './invalidations';
import { NOT_APPROVED, Proposal } from './proposal';
import { Transaction } from './transaction';

const DIGEST_BYTES: u32 = 32;
/** The codes with which a contract built with CDT refuses what it has no handler for. */
const UNKNOWN_ACTION: u64 = 8_000_000_000_000_000_000;
const UNHANDLED_ONERROR: u64 = UNKNOWN_ACTION + 1;

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) {
    if (contract == named('eosio') && action == named('onerror')) eosio_assert_code(false, UNHANDLED_ONERROR);
    return;
  }
  if (action == named('propose')) propose(self, actionData());
  else if (action == named('approve')) approve(self, actionData());
  else if (action == named('unapprove')) unapprove(self, actionData());
  else if (action == named('cancel')) cancel(self, actionData());
  else if (action == named('exec')) exec(self, actionData());
  else if (action == named('invalidate')) invalidate(self, actionData());
  else eosio_assert_code(false, UNKNOWN_ACTION);
}

function propose(self: Name, data: Reader): void {
  const proposer = data.name();
  const name = data.name();
  const requested = Level.readList(data);

  require_auth(proposer);
  const transaction = Transaction.of(data.rest());
  check(!transaction.hasExpired, 'transaction expired');
  check(transaction.nextActions().length == 0, 'not allowed to `propose` a transaction with context-free actions');
  const row = Proposal.rowOf(self, proposer, name);
  check(!row.exists, 'proposal with the same name exists');
  check(transaction.isAuthorizedBy(requested), 'transaction authorization failed');

  new Proposal(row, proposer, name, transaction, NOT_APPROVED).save();
  Approvals.request(self, proposer, name, requested);
}

/** With a hash, the approval is for that exact transaction, and not for another proposed under the same name. */
function approve(self: Name, data: Reader): void {
  const proposer = data.name();
  const name = data.name();
  const level = Level.read(data);
  const hash = data.remaining > 0 ? data.take(DIGEST_BYTES) : 0;

  level.requireAuth();
  const proposal = Proposal.load(self, proposer, name);
  const transaction = proposal.transaction;
  if (hash) assert_sha256(transaction.packed.start, transaction.packed.size, hash);
  const approvals = Approvals.load(self, proposer, name);
  approvals.grant(level);

  if (proposal.isApproved || !transaction.isAuthorizedBy(approvals.standing(self))) return;
  proposal.earliestExecUs = current_time() + transaction.delayUs;
  proposal.save();
}

function unapprove(self: Name, data: Reader): void {
  const proposer = data.name();
  const name = data.name();
  const level = Level.read(data);

  level.requireAuth();
  const approvals = Approvals.load(self, proposer, name);
  approvals.withdraw(level);

  const proposal = Proposal.load(self, proposer, name);
  if (!proposal.isApproved || proposal.transaction.isAuthorizedBy(approvals.standing(self))) return;
  proposal.earliestExecUs = NOT_APPROVED;
  proposal.save();
}

function cancel(self: Name, data: Reader): void {
  const proposer = data.name();
  const name = data.name();
  const canceler = data.name();

  require_auth(canceler);
  const proposal = Proposal.load(self, proposer, name);
  check(canceler == proposer || proposal.transaction.hasExpired, 'cannot cancel until expiration');
  proposal.row.remove();
  Approvals.load(self, proposer, name).row.remove();
}

function exec(self: Name, data: Reader): void {
  const proposer = data.name();
  const name = data.name();
  const executer = data.name();

  require_auth(executer);
  const proposal = Proposal.load(self, proposer, name);
  const transaction = proposal.transaction;
  check(!transaction.hasExpired, 'transaction expired');
  check(transaction.nextActions().length == 0, 'not allowed to `exec` a transaction with context-free actions');
  const actions = transaction.nextActions();
  const approvals = Approvals.load(self, proposer, name);
  check(transaction.isAuthorizedBy(approvals.standing(self)), 'transaction authorization failed');
  checkDelayHasPassed(proposal);

  for (let index = 0; index < actions.length; index++) send_inline(actions[index].start, actions[index].size);
  approvals.row.remove();
  proposal.row.remove();
}

/** Approvals can come to suffice without an `approve`, when a permission changes. Then no delay has begun to run. */
function checkDelayHasPassed(proposal: Proposal): void {
  if (proposal.isApproved) {
    check(proposal.earliestExecUs <= current_time(), 'too early to execute');
  } else {
    const hasNoDelay = proposal.transaction.delayUs == 0;
    check(hasNoDelay, 'old proposals are not allowed to have non-zero `delay_sec`; cancel and retry');
  }
}

function invalidate(self: Name, data: Reader): void {
  const account = data.name();

  require_auth(account);
  invalidateApprovals(self, account);
}
