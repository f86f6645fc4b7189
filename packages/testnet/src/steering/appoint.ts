// Changes the producers of a chain whose bios takes a schedule from `eosio`.
import { codecs, encode, equalBytes, type Name, type ProducerAuthority, producerAuthorityCodec } from '@oribi/protocol';
import type { Roster } from './driver.ts';
import { policiesOn, policyChange, votesIn } from './finalizer-set.ts';
import { creationOf, signersOf } from './governor.ts';
import { type Governor, producerNamesOf, proposalOn, schedulesOn } from './schedule.ts';
import { type Check, patienceMs, type Session } from './session.ts';
import { pushOrFail } from './transactions.ts';

/** What happens to one producer. With an `entry` it keeps its place or comes last, and without one it goes. */
export interface Amendment {
  readonly account: Name;
  readonly entry: ProducerAuthority | undefined;
  readonly isNew?: boolean;
}

const packed = (producers: readonly ProducerAuthority[]): Uint8Array =>
  encode(codecs.list(producerAuthorityCodec), producers);

/** A change made now would wait for finality, unseen, and the next would be built without it. */
async function untilFinalityMoves(session: Session<Roster>, via: string): Promise<void> {
  const { head_block_num: head } = await session.info(via);
  await session.eventually(async () => {
    if ((await session.info(via)).last_irreversible_block_num > head) return undefined;
    return `finality has not moved on ${via}, and the producers cannot change without it`;
  }, patienceMs(session.driver.layout));
}

/**
 * Proposes the newest schedule so amended, and likewise the finalizers. An account that is missing is created, on
 * `eosio`'s key as boot's are. It returns a check that the next change would see this one, if that takes time.
 */
export async function appoint(
  session: Session<Roster>,
  governor: Governor,
  { account, entry, isNew }: Amendment,
): Promise<Check | undefined> {
  const { via } = governor;
  if ((await policiesOn(session, via)).length > 0) await untilFinalityMoves(session, via);
  let latest: readonly ProducerAuthority[] = [];
  // While one proposal waits, `setprods` succeeds and does nothing. nodeos: controller::set_proposed_producers.
  await session.eventually(async () => {
    const { active, pending, proposed } = await schedulesOn(session, via);
    latest = pending ?? active;
    return (
      proposed && `an earlier schedule is still proposed on ${via}, and none can follow until that is irreversible`
    );
  }, patienceMs(session.driver.layout));

  const policy = (await policiesOn(session, via)).at(-1);
  const newFinalizers = policy && (isNew || !entry) ? policyChange(policy, account, entry !== undefined) : undefined;
  const place = producerNamesOf(latest).indexOf(account);
  if (place < 0 && !entry && !newFinalizers) return undefined;
  const producers = latest.toSpliced(place < 0 ? latest.length : place, 1, ...(entry ? [entry] : []));
  const proposal = await proposalOn(session, via, producers);
  const keys = await signersOf(session, governor, proposal);
  const creation = entry ? await creationOf(session, via, account, keys[0]!) : [];
  await pushOrFail(session, { via, actions: [...creation, proposal, newFinalizers ?? []].flat(), keys });
  if (!policy) return undefined;

  // With finalizers, a node reports a proposal only once it is pending.
  return async () => {
    const { active, pending = active } = await schedulesOn(session, via);
    const hasFinalizers = !newFinalizers || votesIn((await policiesOn(session, via)).at(-1)!, account) === !!entry;
    if (hasFinalizers && equalBytes(packed(pending), packed(producers))) return undefined;
    return `the change for ${account} is proposed, and not yet pending on ${via}`;
  };
}
