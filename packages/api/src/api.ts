import { type CpuAccount, type RelayNode, spend } from '@oribi/relay';
import { type Answer, refusal, unknownRoute } from './answer.ts';
import { type NodeHost, RouteContext } from './route-context.ts';
import { type ApiRequest, type Handler, Router } from './router.ts';
import { ROUTES } from './routes.ts';

/** These are bounded by their pages and cost no budget, so those who share an address with a nuisance can still read. */
const LOOK_UP =
  /(?<!trace_api)\/(get_(?!transaction_id|key_accounts|controlled_accounts)\w+|status|health|ready|metrics)$/;
const MAX_LOOK_UP_CHARACTERS = 4096;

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
  private readonly router: Router<[RelayNode, RouteContext, CpuAccount | undefined]>;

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
    const { node, context } = this;
    const { path, body, address } = request;
    if (Object.hasOwn(ROUTES, path)) context.tally.requests.add(path);
    const isFree = address === undefined || (body.length <= MAX_LOOK_UP_CHARACTERS && LOOK_UP.test(path));
    const client = isFree ? undefined : node.environment.budgets?.clients.of(address);
    const overdraft = client?.refusal();
    if (overdraft) {
      context.tally.throttledRequests++;
      return Promise.resolve(refusal(overdraft));
    }
    return spend(client, () => this.router.answer(request, node, context, client));
  }
}
