// The steps that change who runs the network, and who signs.
import { parseName } from '@oribi/protocol';
import { devKey } from '@oribi/testnet';
import * as steering from '@oribi/testnet/steering';
import type { Verbs } from '../format/schema.ts';
import type { Planner, Work } from '../planner.ts';

const governorOf = (planner: Planner, via: string | undefined): steering.Governor => ({
  via: planner.runningNode(via),
  keys: [devKey()],
});

export function planSchedule({ producers, via }: Verbs['schedule'], planner: Planner): Work {
  const governor = governorOf(planner, via);
  const authorities = producers.map((producer) => steering.authorityIn(planner.layout, producer));
  return async (session) => {
    const actions = [await steering.proposalOn(session, governor.via, authorities)];
    await steering.pushOrFail(session, { ...governor, actions });
  };
}

export function planFinalizers({ via, ...wish }: Verbs['finalizers'], planner: Planner): Work {
  const governor = governorOf(planner, via);
  for (const producer of Object.keys(wish.producers)) parseName(producer);
  return async (session) => {
    const actions = [await steering.policyProposalOn(session, governor.via, wish)];
    await steering.pushOrFail(session, { ...governor, actions });
  };
}

export function planAdd({ via, ...wish }: Verbs['add'], planner: Planner): Work {
  const governor = governorOf(planner, via);
  planner.layout = steering.withNode(planner.layout, wish.role, wish.name, wish.peers);
  planner.running.add(planner.layout.at(-1)!.name);
  return async (session) => void (await steering.addNode(session, governor, wish));
}

export function planRemove({ node, via }: Verbs['remove'], planner: Planner): Work {
  const governor = governorOf(planner, via ?? planner.audience.find((other) => other !== node));
  planner.layout = steering.withoutNode(planner.layout, node);
  planner.running.delete(node);
  return (session) => steering.removeNode(session, governor, node);
}

export function planRotate({ producer, via }: Verbs['rotate'], planner: Planner): Work {
  const governor = governorOf(planner, via);
  planner.layout = steering.withNewKey(planner.layout, producer);
  return (session) => steering.rotateKey(session, governor, producer);
}

export function planFailover({ producer, to }: Verbs['failover'], planner: Planner): Work {
  planner.layout = steering.withFailover(planner.layout, producer, planner.runningNode(to));
  return (session) => steering.failOver(session, producer, to);
}
