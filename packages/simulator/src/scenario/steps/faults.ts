import { OribiError } from '@oribi/protocol';
import { checkNeedsNoVotes, linksAcross, linksBetween } from '@oribi/testnet';
import { nodeIn } from '@oribi/testnet/steering';
import type { Verbs } from '../format/schema.ts';
import { knownNode, type Planner, type Work } from '../planner.ts';

export function planPartition(groups: Verbs['partition'], { nodes }: Planner): Work {
  const links = linksAcross(nodes, groups);
  return ({ driver }) => driver.injectFaults(links, { block: true });
}

export function planCut({ from, to }: Verbs['cut'], { nodes }: Planner): Work {
  const links = linksBetween(nodes, from, to);
  return ({ driver }) => driver.injectFaults(links, { block: true });
}

export function planDisturb({ from, to, delay, jitter, ...chances }: Verbs['disturb'], { nodes }: Planner): Work {
  const links = linksBetween(nodes, from ?? nodes, to ?? nodes);
  const given = Object.entries({ delayMs: delay, jitterMs: jitter, ...chances }).filter(([, set]) => set !== undefined);
  if (given.length === 0)
    throw new OribiError('invalid_scenario', 'say what goes wrong: delay, jitter, loss, duplicate or reorder');
  return ({ driver }) => driver.injectFaults(links, Object.fromEntries(given));
}

export const planHeal =
  (): Work =>
  ({ driver }) =>
    driver.heal();

export function planHalt(how: 'stop' | 'kill' | 'wipe', nodes: readonly string[], planner: Planner): Work {
  for (const node of nodes)
    planner.running.delete(how === 'wipe' ? knownNode(planner.nodes, node) : planner.runningNode(node));
  return async ({ driver, accepted }) => {
    for (const node of nodes) accepted.delete(node);
    await Promise.all(nodes.map((node) => driver[how](node)));
  };
}

export function planDamage(nodes: readonly string[], planner: Planner): Work {
  for (const node of nodes) planner.running.delete(knownNode(planner.nodes, node));
  return async ({ driver, accepted }) => {
    if (!driver.damage) throw new OribiError('invalid_scenario', 'a disk can be damaged only in virtual time');
    for (const node of nodes) {
      accepted.delete(node);
      await driver.damage(node);
    }
  };
}

export function planStart(nodes: readonly string[], { nodes: all, running }: Planner): Work {
  for (const node of nodes) {
    if (running.has(knownNode(all, node)))
      throw new OribiError('invalid_scenario', `${node} is already running at this step`);
    running.add(node);
  }
  return async ({ driver }) => void (await Promise.all(nodes.map((node) => driver.start(node))));
}

export function planRestart(nodes: readonly string[], planner: Planner): Work {
  const [stop, start] = [planHalt('stop', nodes, planner), planStart(nodes, planner)];
  return (session) => stop(session).then(() => start(session));
}

export function planSkew(offsets: Verbs['skew'], { nodes }: Planner): Work {
  for (const node of Object.keys(offsets)) knownNode(nodes, node);
  return async ({ driver }) => {
    for (const [node, offsetMs] of Object.entries(offsets)) await driver.skew(node, offsetMs);
  };
}

export function planLie(lies: Verbs['lie'], { layout, network }: Planner): Work {
  for (const [node, lie] of Object.entries(lies)) {
    if (network.consensus === 'dpos' && !network.system) checkNeedsNoVotes(lie);
    if (nodeIn(layout, node).role !== 'producer')
      throw new OribiError('invalid_scenario', `${node} signs no blocks to lie in`);
  }
  return async ({ driver }) => {
    for (const [node, lie] of Object.entries(lies)) await driver.lie(node, lie);
  };
}
