// A producer's life. The command, scenarios and the kit all go through these.
import { type Name, OribiError } from '@oribi/protocol';
import { accountOf, type NodeLayout } from '../layout.ts';
import { type Amendment, appoint } from './appoint.ts';
import type { Roster } from './driver.ts';
import { elect } from './elect.ts';
import { policiesOn, votesIn } from './finalizer-set.ts';
import { namesOf, nodeIn, withFailover, withNewKey, withNode, withoutNode } from './layout-changes.ts';
import { authorityIn, type Governor, hasAction, isScheduled, schedulesOn, systemAbiOn } from './schedule.ts';
import { type Check, patienceMs, type Session } from './session.ts';

export interface NewNode {
  readonly role: NodeLayout['role'];
  /** By default, the first of `producer.a`, `producer.b` and so on that is free. */
  readonly name?: string | undefined;
  readonly peers?: readonly string[] | undefined;
}

/** The first node that runs, and if it can be helped, not the one that is `leaving`. */
export function firstRunning(roster: Roster, leaving?: string): string {
  const running = namesOf(roster.layout).filter((name) => roster.isRunning(name));
  if (running.length === 0) throw new OribiError('not_running', 'every node is down: start one first');
  return running.find((name) => name !== leaving) ?? running[0]!;
}

async function amend(session: Session<Roster>, governor: Governor, amendment: Amendment): Promise<Check | undefined> {
  const abi = await systemAbiOn(session, governor.via);
  if (!hasAction(abi, 'voteproducer')) return appoint(session, governor, amendment);
  await elect(session, governor, abi!, amendment);
  return undefined;
}

/** The nodes get ready first, so that no schedule names a key that nobody holds. If it is refused, they go back. */
async function prepareAndPropose(
  session: Session<Roster>,
  governor: Governor,
  layout: readonly NodeLayout[],
  account: Name | undefined,
): Promise<void> {
  const { driver } = session;
  const before = driver.layout;
  let hasShown: Check | undefined;
  try {
    await driver.setLayout(layout, governor.via);
    const isNew = layout.length > before.length;
    if (account) hasShown = await amend(session, governor, { account, entry: authorityIn(layout, account), isNew });
  } catch (error) {
    await driver.setLayout(before);
    throw error;
  }
  // The proposal stands by now, so the nodes stay as they are even if this fails.
  if (hasShown) await session.eventually(hasShown, patienceMs(layout));
}

/** Resolves with its name once it runs, and a producer's schedule is proposed, or voted for. */
export async function addNode(session: Session<Roster>, governor: Governor, wish: NewNode): Promise<string> {
  const layout = withNode(session.driver.layout, wish.role, wish.name, wish.peers && [...wish.peers]);
  const node = layout.at(-1)!;
  await prepareAndPropose(session, governor, layout, accountOf(node));
  return node.name;
}

/** Resolves once a schedule with the new key is proposed. The node signs with the old one until that is active. */
export async function rotateKey(session: Session<Roster>, governor: Governor, account: Name): Promise<void> {
  await prepareAndPropose(session, governor, withNewKey(session.driver.layout, account), account);
}

/** A producer signs and votes on until the schedule and the policy without it are active, since finality may need it to get there. */
export async function removeNode(session: Session<Roster>, governor: Governor, name: string): Promise<void> {
  const { driver } = session;
  const layout = withoutNode(driver.layout, name);
  const account = accountOf(nodeIn(driver.layout, name));
  if (account) {
    await amend(session, governor, { account, entry: undefined });
    // Two blocks must become irreversible, one after the other, and another schedule may be pending before them.
    await session.eventually(
      async () => {
        const isVoting = (await policiesOn(session, governor.via)).some((policy) => votesIn(policy, account));
        if (!isVoting && !isScheduled(await schedulesOn(session, governor.via), account)) return undefined;
        return `${account} is still scheduled on ${governor.via}, so ${name} stays: a new schedule needs finality to move`;
      },
      2 * patienceMs(driver.layout),
    );
  }
  await driver.setLayout(layout);
  session.accepted.delete(name);
}

/** The chain sees no change: the same account signs with the same key, from another node, which gets its safety record. */
export async function failOver({ driver }: Session<Roster>, account: Name, standby: string): Promise<void> {
  const layout = withFailover(driver.layout, account, standby);
  if (!driver.isRunning(standby)) throw new OribiError('not_running', `${standby} is down: start it first`);
  await driver.setLayout(layout);
}
