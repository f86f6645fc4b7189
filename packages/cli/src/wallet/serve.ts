import { join, resolve } from 'node:path';
import { OribiError, quoted } from '@oribi/protocol';
import { print, styled } from '../frame/terminal.ts';
import { onStopSignal } from '../testnet/signals.ts';
import { startWalletServer, type WalletAddress } from './server.ts';
import { userHome, walletsFolder } from './wallet.ts';

interface ServeOptions {
  readonly unixSocketPath?: string;
  readonly httpServerAddress?: string;
  readonly port?: number;
  readonly unlockTimeout: number;
}

/** Windows has no Unix sockets for Node, so there the default is the port that keosd's guides use. */
const USUAL_PORT = 8900;

/** Where cleos looks when it is given no --wallet-url. */
const usualSocket = (): string => join(userHome(), 'eosio-wallet', 'keosd.sock');

function loopbackAddress(text: string): WalletAddress {
  const [, host, port] = /^(localhost|127(?:\.\d{1,3}){3}|\[::1\]):(\d{1,5})$/i.exec(text) ?? [];
  if (host)
    return { host: host.toLowerCase().replace('localhost', '127.0.0.1').replace(/[[\]]/g, ''), port: Number(port) };
  throw new OribiError(
    'invalid_argument',
    `a wallet signs for whoever reaches it, so it listens only on loopback: give 127.0.0.1:PORT, not ${quoted(text)}`,
  );
}

function addressOf({ unixSocketPath, httpServerAddress, port }: ServeOptions): WalletAddress {
  if (httpServerAddress !== undefined) return loopbackAddress(httpServerAddress);
  if (unixSocketPath !== undefined) return resolve(unixSocketPath);
  if (port === undefined && process.platform !== 'win32') return usualSocket();
  return { host: '127.0.0.1', port: port ?? USUAL_PORT };
}

export async function serve(options: ServeOptions): Promise<void> {
  const address = addressOf(options);
  const server = await startWalletServer(address, options.unlockTimeout);
  onStopSignal(() => server.stop());
  print(`Serving the wallets in ${walletsFolder()} at `, styled('cyan', server.url));
  print(address === usualSocket() ? 'cleos looks there by itself.' : `Give cleos --wallet-url ${server.url}`);
  if (typeof address !== 'string')
    print('Every user of this machine can sign with an unlocked wallet through that port.');
  print(styled('dim', 'Ctrl-C stops the server, and locks the wallets that were unlocked through it.'));
  await server.stopped;
}
