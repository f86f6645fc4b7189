import { isIP } from 'node:net';

export type HostGuard = (hostHeader: string | undefined) => boolean;

const HOST_HEADER = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?$/i;
const ALWAYS_ALLOWED = ['localhost', '*.localhost'];

const matches = (name: string, pattern: string): boolean =>
  pattern.startsWith('*') ? name.endsWith(pattern.slice(1)) : name === pattern;

/**
 * A web page can point its own domain at 127.0.0.1, but the browser then sends that domain as the Host. So a server
 * answers only to addresses, to localhost, and to the `allowed` names, which may start with `*`.
 */
export function hostGuard(allowed: readonly string[]): HostGuard {
  const patterns = [...ALWAYS_ALLOWED, ...allowed.map((name) => name.toLowerCase())];
  let lastAllowed: string | undefined;
  return (header) => {
    // A browser never leaves it out.
    if (header === undefined || header === lastAllowed) return true;
    const [, address, name = address] = HOST_HEADER.exec(header.toLowerCase()) ?? [];
    if (name === undefined || !(isIP(name) || patterns.some((pattern) => matches(name, pattern)))) return false;
    lastAllowed = header;
    return true;
  };
}
