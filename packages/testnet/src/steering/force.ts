import { type Checksum256, type PackedTransaction, OribiError } from '@oribi/protocol';
import { accountOf } from '../layout.ts';
import { FORCED, NOT_FORCED } from '../liars/forcer.ts';
import type { Driver } from './driver.ts';
import { namesOf, nodeIn } from './layout-changes.ts';
import { isScheduled, schedulesOn } from './schedule.ts';
import { patienceMs, Refusal, type Session } from './session.ts';
import { type Draft, sign } from './transactions.ts';

/** How long the other nodes have to judge a block. One that is cut off from its producer never does. */
const VERDICT_LIMIT_MS = 3000;
const POLL_MS = 50;

export interface BlockRefusal {
  readonly node: string;
  readonly errorName: string;
  readonly reason: string;
}

export interface Forced {
  readonly id: Checksum256;
  readonly blockNumber: number;
  readonly blockId: Checksum256;
  readonly acceptedBy: readonly string[];
  readonly refusedBy: readonly BlockRefusal[];
}

interface LogEntry {
  readonly msg: string;
  readonly number: number;
  readonly block: Checksum256;
  readonly error: string;
  readonly reason: string;
}

async function entriesAbout(driver: Driver, node: string, id: Checksum256, ...messages: string[]): Promise<LogEntry[]> {
  const lines = (await driver.logOf(node)).filter((line) => line.includes(id) && line.endsWith('}'));
  return lines.map((line) => JSON.parse(line) as LogEntry).filter(({ msg }) => messages.includes(msg));
}

async function hasBlock(session: Session<Driver>, node: string, id: Checksum256): Promise<boolean> {
  try {
    await session.ask(node, '/v1/chain/get_block_header', { block_num_or_id: id });
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

type Verdicts = Pick<Forced, 'acceptedBy' | 'refusedBy'>;

async function verdictsOn(session: Session<Driver>, judges: readonly string[], block: Checksum256): Promise<Verdicts> {
  const { driver } = session;
  for (const endMs = driver.nowMs() + VERDICT_LIMIT_MS; ; await driver.wait(POLL_MS)) {
    const [acceptedBy, refusedBy]: [string[], BlockRefusal[]] = [[], []];
    for (const node of judges) {
      const [refusal] = await entriesAbout(driver, node, block, 'refused a block');
      if (refusal) refusedBy.push({ node, errorName: refusal.error, reason: refusal.reason });
      else if (await hasBlock(session, node, block)) acceptedBy.push(node);
    }
    if (acceptedBy.length + refusedBy.length === judges.length || driver.nowMs() >= endMs)
      return { acceptedBy, refusedBy };
  }
}

async function nextForcedBlock(session: Session<Driver>, node: string, packed: PackedTransaction): Promise<LogEntry> {
  const { driver } = session;
  const outcomes = (): Promise<LogEntry[]> => entriesAbout(driver, node, packed.id, FORCED, NOT_FORCED);
  const earlier = (await outcomes()).length;
  await driver.force(node, packed);
  await session.eventually(
    async () => ((await outcomes()).length > earlier ? undefined : `${node} has made no block that a peer could get`),
    packed.transaction.expiration * 1000 - driver.nowMs(),
  );
  const outcome = (await outcomes()).at(-1)!;
  if (outcome.msg === FORCED) return outcome;
  throw new OribiError(
    'refused',
    `${node} cannot put it into a block, since it fails even unchecked: ${outcome.reason} (${outcome.error})`,
  );
}

/**
 * Has the producer on `draft.via` put a transaction into a block without checking its authorizations, and gathers what
 * the other nodes say to that block. If none of them has seen it, the producer tries again, so silence is never taken
 * for safety.
 */
export async function force(session: Session<Driver>, draft: Draft): Promise<Forced> {
  const { driver } = session;
  const { via: node, lifetimeMs = patienceMs(driver.layout) } = draft;
  const account = accountOf(nodeIn(driver.layout, node));
  if (!account) throw new OribiError('invalid_argument', `${node} signs no blocks to force a transaction into`);
  const judges = namesOf(driver.layout).filter((name) => name !== node && driver.isRunning(name));
  if (judges.length === 0)
    throw new OribiError('invalid_argument', `no other node runs, so none could judge the block of ${node}`);
  if (!isScheduled(await schedulesOn(session, node), account))
    throw new OribiError('invalid_argument', `${account} is not in the producer schedule, so it makes no block`);

  const packed = await sign(session, { ...draft, lifetimeMs });
  for (;;) {
    const { number, block } = await nextForcedBlock(session, node, packed);
    const verdicts = await verdictsOn(session, judges, block);
    if (verdicts.acceptedBy.length + verdicts.refusedBy.length > 0)
      return { id: packed.id, blockNumber: number, blockId: block, ...verdicts };
    if (driver.nowMs() >= packed.transaction.expiration * 1000 || (await hasBlock(session, node, block)))
      throw new OribiError(
        'expectation_failed',
        `${node} put it into block ${number}, but no other node got that block`,
      );
  }
}
