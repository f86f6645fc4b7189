import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { ChainError, type ErrorName } from '@oribi/protocol';
import { type Answer, refusal } from '../answer.ts';

/** In nodeos's error shape, for a request that never gets as far as the chain. */
export function httpRefusal(status: number, message: string, name: ErrorName = 'invalid_http_request'): Answer {
  return refusal(new ChainError(name, message), { status: [status, STATUS_CODES[status] ?? ''] });
}

/** `headers` alternates names and values. */
export function send(response: ServerResponse, { status, body }: Answer, headers: readonly string[] = []): void {
  const length = String(Buffer.byteLength(body));
  response.writeHead(status, ['Content-Type', 'application/json', 'Content-Length', length, ...headers]).end(body);
}

/** Without node:http. `headerLines` each end in CRLF. */
export function sendRaw(socket: Duplex, { status, body }: Answer, headerLines: string, onSent: () => void): void {
  const statusLine = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n`;
  const sizeBytes = Buffer.byteLength(body);
  const head = `${statusLine}Content-Type: application/json\r\nContent-Length: ${sizeBytes}\r\n${headerLines}\r\n`;
  socket.write(head + body, sizeBytes === body.length ? 'latin1' : 'utf8', onSent);
}
