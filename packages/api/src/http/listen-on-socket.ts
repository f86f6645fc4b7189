import { once } from 'node:events';
import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { connect, type Server } from 'node:net';
import { dirname } from 'node:path';
import { messageOf, OribiError } from '@oribi/protocol';

/** macOS's limit, and nearly Linux's. A longer path would be cut short in silence. */
const MAX_SOCKET_PATH_BYTES = 103;

async function isAbandoned(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
  } finally {
    socket.destroy();
  }
}

/** Removes only a socket that a killed server left behind. */
async function vacate(path: string): Promise<void> {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isSocket()) throw new OribiError('already_exists', `${path} exists, and is no socket: name another path`);
  if (!(await isAbandoned(path)))
    throw new OribiError('in_use', `another server listens on ${path}: stop it, or name another path`);
  rmSync(path, { force: true });
}

/** Listens on a Unix socket that only this user can open, and resolves with its URL as cleos takes it. */
export async function listenOnSocket(server: Server, path: string): Promise<string> {
  const sizeBytes = Buffer.byteLength(path);
  if (sizeBytes > MAX_SOCKET_PATH_BYTES) {
    const excess = `has ${sizeBytes} bytes, and the limit is ${MAX_SOCKET_PATH_BYTES}`;
    throw new OribiError('invalid_argument', `the socket's path, ${path}, ${excess}: name a shorter one`);
  }
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    await vacate(path);
    // The socket is made within `listen`. A chmod after it would leave a moment in which others could connect.
    const usualMask = process.umask(0o177);
    try {
      server.listen(path);
    } finally {
      process.umask(usualMask);
    }
    await once(server, 'listening');
  } catch (error) {
    if (error instanceof OribiError) throw error;
    throw new OribiError('cannot_listen', `cannot listen on ${path}: ${messageOf(error)}`, { cause: error });
  }
  return `unix://${path}`;
}
