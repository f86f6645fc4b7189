import { type HttpAnswer, refusal } from '../http/answers.ts';
import type { JsonService } from '../http/http-server.ts';
import type { NodeStatus } from './node-status.ts';

/** Stalled finality is the network's trouble, and no reason to take this node out of service. */
function healthOf({ condition, head, problems }: NodeStatus): HttpAnswer {
  if (condition === 'live' || condition === 'stalled')
    return { status: 200, body: JSON.stringify({ condition, head: head.number }) };
  if (condition === 'halted') return refusal(503, problems[0]!.message);
  return refusal(
    503,
    condition === 'syncing' ? 'the node is catching up' : 'the node has had no block since it started',
  );
}

/** `service`, and beside it the node's status and its health. */
export function withStatusRoutes(service: JsonService, read: () => NodeStatus): JsonService {
  return {
    handle(request) {
      if (request.path === '/v1/oribi/status') return Promise.resolve({ status: 200, body: JSON.stringify(read()) });
      if (request.path === '/v1/oribi/health') return Promise.resolve(healthOf(read()));
      return service.handle(request);
    },
  };
}
