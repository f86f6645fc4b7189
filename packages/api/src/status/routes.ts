import type { RelayNode } from '@oribi/relay';
import { httpRefusal } from '../http/answers.ts';
import type { RouteContext } from '../route-context.ts';
import type { NodeStatus } from './node-status.ts';

/** Stalled finality is the network's trouble, and no reason to take this node out of service. */
function healthOf({ condition, head, problems }: NodeStatus): object {
  if (condition === 'live' || condition === 'stalled') return { condition, head: head.number };
  if (condition === 'halted') return httpRefusal(503, problems[0]!.message);
  return httpRefusal(
    503,
    condition === 'syncing' ? 'the node is catching up' : 'the node has had no block since it started',
  );
}

/** Whether it is worth asking. A node of a halted chain is, since it can say why; one that lacks the chain is not. */
function readinessOf({ condition, head }: NodeStatus): object {
  if (condition === 'syncing') return httpRefusal(503, 'the node is catching up');
  return head.number > 1 ? { condition, head: head.number } : httpRefusal(503, 'the node has no chain yet');
}

export const getReadiness = (_body: string, _node: RelayNode, context: RouteContext): object =>
  readinessOf(context.status());

export const getStatus = (_body: string, _node: RelayNode, context: RouteContext): NodeStatus => context.status();

export const getHealth = (_body: string, _node: RelayNode, context: RouteContext): object => healthOf(context.status());
