import { join } from 'node:path';
import { HttpServer, servePage } from '@oribi/api';
import { SLOT_MS } from '@oribi/protocol';
import { BUNDLE_FOLDER } from './bundle-folder.ts';
import type { TestChain } from './test-chain.ts';
import { answerOf, letBlocksSpread, roundMs } from './waiting.ts';

/** Clients ask `get_info` a few times for one transaction. One that asks more often than this is waiting. */
const ASKS_BEFORE_WAITING = 3;
const MAX_REMEMBERED_QUESTIONS = 64;
const ABOUT_PROGRESS = /\/(get_info|get_transaction_status|get_transaction|get_producer_schedule)$/;

interface ApiRequest {
  readonly method: string;
  readonly path: string;
  readonly body: string;
}

interface ApiAnswer {
  readonly status: number;
  readonly body: string;
}

/** A node's HTTP API for clients that expect time to pass by itself. It passes by their requests alone. */
export class Endpoint {
  /** How often each question came since the test's last call or the last transaction. */
  private readonly asks = new Map<string, number>();
  private callCount = 0;

  constructor(
    private readonly testChain: TestChain,
    private readonly node: string | undefined,
  ) {}

  async fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    // Its place in the order is taken now, though its body is read later.
    const { status, body } = await this.testChain.calls.runUncounted(async () =>
      this.answer(await readRequest(input, init)),
    );
    return new Response(body, { status, headers: { 'content-type': 'application/json' } });
  }

  async listen(port: number): Promise<string> {
    this.testChain.watchNodes();
    const server = await HttpServer.listen({ port, host: '127.0.0.1', hasOpenCors: true });
    server.service = { handle: (request) => this.testChain.calls.runUncounted(() => this.answer(request)) };
    server.use(
      servePage(join(BUNDLE_FOLDER, 'dashboard'), () => ({ origins: [''], restores: this.testChain.restores })),
    );
    server.acceptReaders(() => this.testChain.relay(this.node));
    server.unref();
    this.testChain.servers.push(server);
    return server.url;
  }

  private async answer(request: ApiRequest): Promise<ApiAnswer> {
    const { cluster, calls } = this.testChain;
    const { events, pending } = this.testChain.relay(this.node);
    if (this.callCount !== calls.count || this.asks.size >= MAX_REMEMBERED_QUESTIONS) this.asks.clear();
    this.callCount = calls.count;

    const sent: string[] = [];
    const onTransaction = ({ id }: { id: string }, _: unknown, from: string | undefined): void => {
      if (from === undefined) sent.push(id);
    };
    events.on('transaction', onTransaction);
    const answer = await answerOf(cluster, this.testChain.api(this.node).handle(request)).finally(() =>
      events.off('transaction', onTransaction),
    );

    if (sent.length > 0) this.asks.clear();
    if (sent.some((id) => pending.pool.get(id))) await this.passBlock(sent);
    else if (sent.length === 0 && this.isWaiting(request, answer)) await this.passSlot();
    return answer;
  }

  private isWaiting({ path, body }: ApiRequest, { status }: ApiAnswer): boolean {
    if (status === 200 && !ABOUT_PROGRESS.test(path)) return false;
    const count = (this.asks.get(path + body) ?? 0) + 1;
    this.asks.set(path + body, count);
    return count > ASKS_BEFORE_WAITING;
  }

  private async passSlot(): Promise<void> {
    const { cluster } = this.testChain;
    await cluster.clock.advance(SLOT_MS - (cluster.clock.nowMs() % SLOT_MS));
    await letBlocksSpread(cluster);
  }

  /** Clients date a transaction by the head, to the second. So that moves on a whole one, and the same can be sent again. */
  private async passBlock(ids: readonly string[]): Promise<void> {
    const { cluster } = this.testChain;
    const { ledger, pending } = this.testChain.relay(this.node);
    const headMs = (): number => ledger.publicHead.headerState.header.timestamp * SLOT_MS;
    const laterMs = headMs() + 1000;
    await cluster.clock.runUntil(
      () => headMs() >= laterMs && !ids.some((id) => pending.pool.get(id)),
      roundMs(cluster),
    );
    await letBlocksSpread(cluster);
  }
}

async function readRequest(input: string | URL | Request, init?: RequestInit): Promise<ApiRequest> {
  const isRequest = typeof input !== 'string' && 'url' in input;
  const request = new Request(isRequest ? input : new URL(input, 'http://testnet'), init);
  return { method: request.method, path: new URL(request.url).pathname, body: await request.text() };
}
