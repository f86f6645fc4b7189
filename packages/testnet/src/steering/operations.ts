// A producer's life. The command, scenarios and the kit all go through these.
import { type Name, OribiError } from '@oribi/protocol';
import { accountOf, type NodeLayout } from '../layout.ts';
import type { Roster } from './driver.ts';
import { namesOf, nodeIn, withFailover, withNewKey, withNode, withoutNode } from './layout-changes.ts';
import { amendSchedule, authorityIn, type Governor, isScheduled, schedulesOn } from './schedule.ts';
import { patienceMs, type Session } from './session.ts';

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

/** The nodes get ready first, so that no schedule names a key that nobody holds. If it is refused, they go back. */
async function prepareAndPropose(
  session: Session<Roster>,
  governor: Governor,
  layout: readonly NodeLayout[],
  account: Name | undefined,
): Promise<void> {
  const { driver } = session;
  const before = driver.layout;
  try {
    await driver.setLayout(layout, governor.via);
    if (account) await amendSchedule(session, governor, account, authorityIn(layout, account));
  } catch (error) {
    await driver.setLayout(before);
    throw error;
  }
}

/** Resolves with its name once it runs, and a producer's schedule is proposed. */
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

/** A producer signs on until the schedule without it is active, since finality may need it to get there. */
export async function removeNode(session: Session<Roster>, governor: Governor, name: string): Promise<void> {
  const { driver } = session;
  const layout = withoutNode(driver.layout, name);
  const account = accountOf(nodeIn(driver.layout, name));
  if (account) {
    await amendSchedule(session, governor, account, undefined);
    // Two blocks must become irreversible, one after the other, and another schedule may be pending before them.
    await session.eventually(
      async () => {
        if (!isScheduled(await schedulesOn(session, governor.via), account)) return undefined;
        return `${account} is still scheduled on ${governor.via}, so ${name} stays: a new schedule needs finality to move`;
      },
      2 * patienceMs(driver.layout),
    );
  }
  await driver.setLayout(layout);
  session.accepted.delete(name);
}

/** The chain sees no change: the same account signs with the same key, from another node. */
export async function failOver({ driver }: Session<Roster>, account: Name, standby: string): Promise<void> {
  const layout = withFailover(driver.layout, account, standby);
  if (!driver.isRunning(standby)) throw new OribiError('not_running', `${standby} is down: start it first`);
  await driver.setLayout(layout);
}
