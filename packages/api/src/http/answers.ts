import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { ChainError, type ErrorName } from '@oribi/protocol';
import { type Answer, refusal } from '../answer.ts';

const JSON_TYPE = { 'Content-Type': 'application/json' };
const JSON_HEADERS = Object.entries(JSON_TYPE).flat();

/** In nodeos's error shape, for a request that never gets as far as the chain. */
export function httpRefusal(status: number, message: string, name: ErrorName = 'invalid_http_request'): Answer {
  return refusal(new ChainError(name, message), { status: [status, STATUS_CODES[status] ?? ''] });
}

/** `headers` alternates names and values. */
export function send(response: ServerResponse, answer: Answer, headers: readonly string[] = []): void {
  const { status, body } = answer;
  const own = answer.headers ? Object.entries({ ...JSON_TYPE, ...answer.headers }).flat() : JSON_HEADERS;
  const sizeBytes = Buffer.byteLength(body);
  response.writeHead(status, [...own, 'Content-Length', String(sizeBytes), ...headers]);
  // Nearly every answer is ASCII, which then needs only copying.
  response.end(body, sizeBytes === body.length ? 'latin1' : 'utf8');
}

/** For a request so broken that node:http made no response for it. */
export function sendAndClose(socket: Duplex, { status, body }: Answer): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    `Date: ${new Date().toUTCString()}`,
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}
