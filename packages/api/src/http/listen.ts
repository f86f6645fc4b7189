import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { messageOf, OribiError } from '@oribi/protocol';

function explain(error: unknown, port: number, host: string): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return `port ${port} is in use: stop what listens there, or choose another with --port`;
    case 'EACCES':
      return `this user may not listen on port ${port}: choose one above 1023 with --port`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine: give --host 127.0.0.1, or 0.0.0.0 for all of them`;
    default:
      return `cannot listen on ${host}:${port} (${messageOf(error)}): choose another --host or --port`;
  }
}

/** Resolves with the URL at which this machine reaches the server. Port 0 takes any that is free. */
export async function listen(server: Server, port: number, host: string, backlog?: number): Promise<string> {
  try {
    await once(server.listen(port, host, backlog), 'listening');
  } catch (error) {
    throw new OribiError('cannot_listen', explain(error, port, host), { cause: error });
  }
  const { address, family, port: taken } = server.address() as AddressInfo;
  if (address === '0.0.0.0' || address === '::') return `http://127.0.0.1:${taken}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${taken}`;
}
