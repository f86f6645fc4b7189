import { setTimeout as sleep } from 'node:timers/promises';
import { quoted } from '@oribi/protocol';
import { resultOf } from './answer.ts';
import { ClientError } from './client-error.ts';
import { type Ask, fallbacksOf, firstServed } from './fallbacks.ts';
import { type HttpAnswer, post } from './http.ts';
import { type Environment, proxyFor } from './proxy.ts';
import { resultOfResend } from './resend.ts';
import { retryWaitMs } from './retry.ts';

export interface ApiClientOptions {
  /** A Unix socket to call, in place of the URL's host and port. */
  readonly socketPath?: string;
  /** For each answer. */
  readonly timeoutSec?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly checksCertificate?: boolean;
  /** Where the proxy's variables are looked up. The default is the process's. */
  readonly environment?: Environment;
  readonly onRequest?: (url: URL, body: string, proxy?: string) => void;
  readonly onAnswer?: (answer: HttpAnswer) => void;
  readonly onRetry?: (status: number, waitMs: number) => void;
}

const DEFAULT_TIMEOUT_SEC = 10;

function parseUrl(text: string): URL {
  const whole = text.includes('://') ? text : `http://${text}`;
  if (/^https?:/i.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw new ClientError('bad-url', `${quoted(text)} is not a node's URL, such as http://127.0.0.1:8888`);
}

/**
 * Any Antelope node's HTTP API. A refusal is a `NodeRefusal`, and any other failure a `ClientError`. A call that is
 * turned away for now is made again with the same bytes, and one whose route is not served goes to another that is.
 */
export class ApiClient {
  readonly base: URL;

  constructor(
    url: string,
    private readonly settings: ApiClientOptions = {},
  ) {
    this.base = parseUrl(url);
  }

  /** `endpoint` is under /v1/chain, unless it names its own API, as `history/get_actions` does. */
  call<Answer = unknown>(endpoint: string, params: unknown = {}, extraWaitSec = 0): Promise<Answer> {
    const delivery = { isInDoubt: false };
    const ask = ((route, request) => this.ask(route, request, extraWaitSec, delivery)) as Ask;
    const fallbacks = fallbacksOf(endpoint, params).map((fallback) => () => fallback(ask));
    return firstServed([() => ask(endpoint, params), ...fallbacks]) as Promise<Answer>;
  }

  /** `delivery` remembers, across a call's routes, that a request may have reached the node and its answer been lost. */
  private async ask(
    endpoint: string,
    params: unknown,
    extraWaitSec: number,
    delivery: { isInDoubt: boolean },
  ): Promise<unknown> {
    const { headers = {}, timeoutSec = DEFAULT_TIMEOUT_SEC, checksCertificate = true, ...settings } = this.settings;
    const url = new URL(this.base);
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/v1/${endpoint.includes('/') ? '' : 'chain/'}${endpoint}`;
    const body = JSON.stringify(params);
    const proxy = proxyFor(url, settings.environment ?? process.env);

    for (let retries = 0; ; retries++) {
      settings.onRequest?.(url, body, proxy?.origin);
      const answer = await post({
        url,
        body,
        headers,
        timeoutSec: timeoutSec + extraWaitSec,
        checksCertificate,
        proxy,
        socketPath: settings.socketPath,
      });
      settings.onAnswer?.(answer);
      const waitMs = retryWaitMs(answer, retries);
      const read = (): unknown => resultOf(answer, url, retries + 1);
      if (waitMs === undefined) return delivery.isInDoubt ? resultOfResend(params, read) : read();
      delivery.isInDoubt ||= answer.status !== 429;
      settings.onRetry?.(answer.status, waitMs);
      await sleep(waitMs);
    }
  }
}
