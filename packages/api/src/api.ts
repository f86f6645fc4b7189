import type { RelayNode } from '@oribi/relay';
import { type Answer, unknownRoute } from './answer.ts';
import { type NodeHost, RouteContext } from './route-context.ts';
import { type ApiRequest, type Handler, Router } from './router.ts';
import { ROUTES } from './routes.ts';

/**
 * nodeos's HTTP API without the sockets: text in, and a status and JSON out. It serves every route in `routes.ts`,
 * whatever hosts the node.
 *
 * @example
 * const { status, body } = await new Api(node).handle({ method: 'GET', path: '/v1/chain/get_info', body: '' });
 */
export class Api {
  readonly context: RouteContext;
  private readonly routes = { ...ROUTES };
  private readonly router: Router<[RelayNode, RouteContext]>;

  constructor(
    private readonly node: RelayNode,
    host: NodeHost = {},
  ) {
    this.context = new RouteContext(node, host);
    this.router = new Router(this.routes, {
      unknownRoute: (path) => unknownRoute(path, Object.keys(ROUTES)),
      onFault: (path, err) => node.environment.log.error({ path, err }, 'a request failed unexpectedly'),
    });
  }

  /** Adds a path that is never listed or suggested, such as the one by which a scenario tells its producer to lie. */
  addSecretRoute(path: string, handler: Handler<[RelayNode]>): void {
    this.routes[path] = handler;
  }

  /** It never rejects. Transactions reach the node in the order of the calls. */
  handle(request: ApiRequest): Promise<Answer> {
    return this.router.answer(request, this.node, this.context);
  }
}
