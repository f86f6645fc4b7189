import { randomUUID } from 'node:crypto';
import { httpRefusal } from '@oribi/api';
import { messageOf, OribiError, parseJson } from '@oribi/protocol';
import type { RunningNode } from '../process/running-node.ts';
import { type Line, lineTo } from './members.ts';
import { CONTROL_PATH, type OwnStatus, type Request, REQUESTS, type SteeringRoute } from './messages.ts';
import type { OwnFaults } from './own-faults.ts';
import { Steering } from './steering.ts';

type Work = { readonly [Route in SteeringRoute]: (request: Request<Route>) => unknown };

function readRequest(route: SteeringRoute, body: string): unknown {
  const { data, error } = REQUESTS[route].safeParse(body.trim() === '' ? {} : parseJson(body));
  if (!error) return data;
  const { path, message } = error.issues[0]!;
  throw new OribiError('invalid_argument', `${path.join('.') || 'the body'}: ${message}`);
}

/** Adds the control routes to a node. `guardControl` must stand before them. */
export function serveSteering(running: RunningNode, own: OwnFaults, peerUrls: readonly string[], token: string): void {
  const { api, node } = running;
  const { log } = node.environment;
  const id = randomUUID();
  const ownStatus = (): OwnStatus => {
    const { name, role, chain_id, peers } = running.status();
    return { id, name, role, chain_id, peers: peers.flatMap((peer) => peer.name ?? []), faults: [...own.descriptions] };
  };
  const self: Line = { address: node.name, post: (path, body) => api.handle({ method: 'POST', path, body }) };
  const steering = new Steering([self, ...peerUrls.map((url) => lineTo(url, token))]);

  const work: Work = {
    status: () => steering.status(),
    partition: (request) => steering.partition(request),
    cut: (request) => steering.cut(request),
    inject: (request) => steering.inject(request),
    heal: () => steering.heal(),
    call: async (request) => ({ ...(await steering.call(request)) }),
    own_status: ownStatus,
    own_inject(request) {
      own.inject(request);
      log.warn({ fault: request.description }, 'a fault was ordered');
      return ownStatus();
    },
    own_heal() {
      if (own.descriptions.size > 0) log.info({}, 'every link is healed');
      own.heal();
      return ownStatus();
    },
  };
  for (const route of Object.keys(work) as SteeringRoute[]) {
    api.addSecretRoute(CONTROL_PATH + route, async (body) => {
      try {
        return await work[route](readRequest(route, body) as never);
      } catch (error) {
        return httpRefusal(400, messageOf(error));
      }
    });
  }
}
