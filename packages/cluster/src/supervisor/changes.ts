import { setTimeout } from 'node:timers/promises';
import type { PrivateKey } from '@oribi/protocol';
import { devKey } from '@oribi/testnet';
import { firstRunning, type Governor, type Roster, Session } from '@oribi/testnet/steering';
import type { ControlledCluster } from './controlled-cluster.ts';

type Change<T> = (session: Session<Roster>, governor: Governor) => Promise<T>;

const sessions = new WeakMap<ControlledCluster, { session: Session<Roster>; last: Promise<unknown> }>();

function rosterOf(cluster: ControlledCluster): Roster {
  return {
    get layout() {
      return cluster.nodes.map(({ layout }) => layout);
    },
    nowMs: Date.now,
    wait: (durationMs) => setTimeout(durationMs),
    call: (node, path, body) => cluster.node(node).call(path, body),
    isRunning: (node) => cluster.node(node).state === 'running',
    setLayout: (layout, beside) => cluster.setLayout(layout, beside),
  };
}

/** Changes of members and keys run one at a time, since each builds on the schedule that the last has proposed. */
export function changeInTurn<T>(cluster: ControlledCluster, change: Change<T>, leaving?: string): Promise<T> {
  const turns = sessions.get(cluster) ?? { session: new Session(rosterOf(cluster)), last: Promise.resolve() };
  sessions.set(cluster, turns);
  const { session } = turns;
  const keys: PrivateKey[] = [devKey(), ...cluster.signingKeys];
  const done = turns.last.then(() => change(session, { via: firstRunning(session.driver, leaving), keys }));
  turns.last = done.catch(() => undefined);
  return done;
}
