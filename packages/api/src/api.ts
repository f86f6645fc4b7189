import { ChainError, messageOf } from '@oribi/protocol';
import { type RelayNode, rememberDrops } from '@oribi/relay';
import { Answer, refusal, unknownRoute } from './answer.ts';
import { getTransactionStatus } from './chain/get-transaction-status.ts';
import { type Handler, ROUTES } from './routes.ts';

export interface ApiRequest {
  /** As in nodeos, every route answers every method alike. */
  readonly method: string;
  readonly path: string;
  readonly body: string;
}

/**
 * nodeos's HTTP API without the sockets: text in, and a status and JSON out.
 *
 * @example
 * const { status, body } = await new Api(node).handle({ method: 'GET', path: '/v1/chain/get_info', body: '' });
 */
export class Api {
  private readonly routes: Map<string, Handler>;

  constructor(private readonly node: RelayNode) {
    this.routes = new Map(Object.entries(ROUTES));
    const drops = rememberDrops(node.events);
    this.route('/v1/chain/get_transaction_status', (body) => getTransactionStatus(body, node, drops));
    this.route('/v1/node/get_supported_apis', () => ({ apis: [...this.routes.keys()] }));
  }

  route(path: string, handler: Handler): void {
    this.routes.set(path, handler);
  }

  /** It never rejects. Transactions reach the node in the order of the calls. */
  async handle({ path, body }: ApiRequest): Promise<Answer> {
    const handler = this.routes.get(path) ?? this.routes.get(path.split('?')[0]!);
    if (!handler) return unknownRoute(path, this.routes.keys());
    try {
      const result = await handler(body, this.node);
      return result instanceof Answer ? result : new Answer(200, JSON.stringify(result ?? null));
    } catch (error) {
      if (error instanceof ChainError) return refusal(error);
      this.node.environment.log.error({ path, err: error }, 'a request failed unexpectedly');
      return refusal(new ChainError('exception', `the node failed unexpectedly: ${messageOf(error)}`));
    }
  }
}
