import { httpRefusal, HttpServer, isFromBrowser, Router, send, unknownRoute } from '@oribi/api';
import { type Keosd, KEOSD_ROUTES } from './keosd-routes.ts';
import { Wallet } from './wallet.ts';

/** A Unix socket's path, or a port on loopback. */
export type WalletAddress = string | { readonly host: string; readonly port: number };

export interface WalletServer {
  readonly url: string;
  /** Resolves once it has stopped, which a client can ask for too. */
  readonly stopped: Promise<void>;
  stop(): void;
}

/** Serves keosd's API. It logs nothing, since requests and answers hold passwords and keys. */
export async function startWalletServer(address: WalletAddress, timeoutSec: number): Promise<WalletServer> {
  const server = await (typeof address === 'string'
    ? HttpServer.listenOnSocket(address)
    : HttpServer.listen({ ...address, hasOpenCors: false }));
  // Without CORS a page could not read an answer, but its request would still be carried out.
  server.use((request, response) => {
    if (!isFromBrowser(request)) return false;
    send(response, httpRefusal(403, 'a wallet never answers a web page'));
    return true;
  });

  let stop = (): void => undefined;
  const unlocked = new Set<string>();
  const stopped = new Promise<void>((resolve) => (stop = resolve)).then(() => {
    server.close();
    for (const name of unlocked) new Wallet(name).endSession();
  });
  // The answer to a client's stop goes out first.
  const keosd: Keosd = { timeoutSec, unlocked, stop: () => void setImmediate(stop) };
  const router = new Router(KEOSD_ROUTES, { unknownRoute: (path) => unknownRoute(path, Object.keys(KEOSD_ROUTES)) });
  server.service = { handle: (request) => router.answer(request, keosd) };
  return { url: server.url, stopped, stop };
}
