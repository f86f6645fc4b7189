import { type Answer, type ApiRequest, type Handler, httpRefusal, Router } from '@oribi/api';
import { messageOf, parseJson, quoted, OribiError } from '@oribi/protocol';
import { addNode, failOver, removeNode, rotateKey } from '@oribi/testnet/steering';
import { z } from 'zod';
import { changeInTurn } from './changes.ts';
import { CONTROL_PATH } from './control-file.ts';
import type { ControlledCluster } from './controlled-cluster.ts';

const DAY_MS = 86_400_000;

const names = z.array(z.string()).min(1);
const chance = z.number().min(0).max(1).optional();
const delay = z.number().min(0).max(DAY_MS).optional();

type Route = (cluster: ControlledCluster, body: unknown) => unknown;

function route<Shape extends z.ZodRawShape>(
  shape: Shape,
  work: (cluster: ControlledCluster, body: z.infer<z.ZodObject<Shape>>) => unknown,
): Route {
  const schema = z.strictObject(shape);
  return (cluster, body) => {
    const { data, error } = schema.safeParse(body);
    if (!error) return work(cluster, data);
    const { path, message } = error.issues[0]!;
    throw new OribiError('invalid_argument', `${path.join('.') || 'the body'}: ${message}`);
  };
}

/** Every name is checked before any node is touched. */
const forEachNode = (work: (cluster: ControlledCluster, name: string) => Promise<void>): Route =>
  route({ nodes: names }, (cluster, { nodes }) =>
    Promise.all(nodes.map((name) => cluster.node(name)).map(({ name }) => work(cluster, name))),
  );

const ROUTES = {
  status: route({}, () => undefined),
  stop: forEachNode((cluster, name) => cluster.node(name).stop()),
  kill: forEachNode((cluster, name) => cluster.node(name).stop('SIGKILL')),
  start: forEachNode((cluster, name) => cluster.node(name).start()),
  wipe: forEachNode((cluster, name) => cluster.wipe(name)),
  partition: route({ groups: z.array(names).min(1) }, (cluster, { groups }) => cluster.partition(...groups)),
  cut: route({ from: names, to: names }, (cluster, { from, to }) => cluster.cut(from, to)),
  disturb: route(
    {
      from: names.optional(),
      to: names.optional(),
      delay_ms: delay,
      jitter_ms: delay,
      loss: chance,
      duplicate: chance,
      reorder: chance,
    },
    (cluster, { from, to, delay_ms: delayMs, jitter_ms: jitterMs, ...chances }) => {
      const given = Object.entries({ delayMs, jitterMs, ...chances }).filter(([, figure]) => figure !== undefined);
      if (given.length === 0)
        throw new OribiError('invalid_argument', 'give one of delay_ms, jitter_ms, loss, duplicate and reorder');
      return cluster.disturb(Object.fromEntries(given), from, to);
    },
  ),
  heal: route({}, (cluster) => cluster.heal()),
  skew: route({ node: z.string(), ms: z.int().min(-DAY_MS).max(DAY_MS) }, (cluster, { node, ms }) =>
    cluster.skewClock(node, ms),
  ),
  add: route({ role: z.enum(['producer', 'relay']), name: z.string().optional() }, (cluster, wish) =>
    changeInTurn(cluster, (session, governor) => addNode(session, governor, wish)),
  ),
  remove: route({ node: z.string() }, (cluster, { node }) =>
    changeInTurn(cluster, (session, governor) => removeNode(session, governor, node), node),
  ),
  rotate: route({ producer: z.string() }, (cluster, { producer }) =>
    changeInTurn(cluster, (session, governor) => rotateKey(session, governor, producer)),
  ),
  failover: route({ producer: z.string(), to: z.string() }, (cluster, { producer, to }) =>
    changeInTurn(cluster, (session) => failOver(session, producer, to)),
  ),
  // It is answered once the nodes are gone, and before the port is.
  shutdown: route({}, async (cluster) => {
    await Promise.all(cluster.nodes.map((node) => node.retire()));
    setImmediate(() => void cluster.stop());
  }),
} satisfies Record<string, Route>;

export type ControlRoute = keyof typeof ROUTES;

/** Each route answers with the cluster's status once it is done. */
const handlerOf =
  (work: Route): Handler<[ControlledCluster]> =>
  async (body, cluster) => {
    try {
      await work(cluster, body.trim() === '' ? {} : parseJson(body));
    } catch (error) {
      return httpRefusal(400, messageOf(error));
    }
    return cluster.status();
  };

const HANDLERS = Object.fromEntries(
  Object.entries(ROUTES).map(([name, work]) => [CONTROL_PATH + name, handlerOf(work)]),
);

export async function answerControl(cluster: ControlledCluster, request: ApiRequest): Promise<Answer> {
  const { method, path } = request;
  if (method !== 'POST' && Object.hasOwn(HANDLERS, path) && path !== `${CONTROL_PATH}status`)
    return httpRefusal(405, `${path} takes POST, not ${method}`);
  const unknownRoute = (): Answer =>
    httpRefusal(404, `the supervisor has no route ${quoted(path)}; the chain's API is at ${cluster.nodes[0]?.url}`);
  return new Router(HANDLERS, { unknownRoute }).answer(request, cluster);
}
