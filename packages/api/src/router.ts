import { ChainError, messageOf, OribiError } from '@oribi/protocol';
import { Answer, refusal } from './answer.ts';

export interface ApiRequest {
  /** As in nodeos, a node's routes answer every method alike. */
  readonly method: string;
  readonly path: string;
  readonly body: string;
  /** Where it came from, if that was a socket. */
  readonly address?: string;
}

/** Returns, or resolves with, an `Answer` or else a value to send as JSON with status 200. It refuses by a ChainError. */
export type Handler<Served extends unknown[]> = (body: string, ...served: Served) => unknown;

/** Handlers by their paths. `Served` is what each is given after the request's body. */
export type Routes<Served extends unknown[]> = Readonly<Record<string, Handler<Served>>>;

/** What a server does with the requests that no handler answers. */
export interface Fallbacks {
  unknownRoute(path: string): Answer;
  /** Told of an error that is no refusal, and so is a fault of ours. */
  onFault?(path: string, error: unknown): void;
}

/** Answers requests from one table of routes. A node and the supervisor each have one. */
export class Router<Served extends unknown[]> {
  constructor(
    private readonly routes: Routes<Served>,
    private readonly fallbacks: Fallbacks,
  ) {}

  /** It never rejects, and calls the handler before it returns. */
  async answer({ path: target, body }: ApiRequest, ...served: Served): Promise<Answer> {
    const queryAt = target.indexOf('?');
    const path = queryAt < 0 ? target : target.slice(0, queryAt);
    if (!Object.hasOwn(this.routes, path)) return this.fallbacks.unknownRoute(target);
    try {
      const result = await this.routes[path]!(body, ...served);
      return result instanceof Answer ? result : new Answer(200, JSON.stringify(result ?? null));
    } catch (error) {
      if (error instanceof ChainError) return refusal(error);
      if (error instanceof OribiError) return refusal(new ChainError('exception', error.message));
      this.fallbacks.onFault?.(path, error);
      return refusal(new ChainError('exception', `the node failed unexpectedly: ${messageOf(error)}`));
    }
  }
}
