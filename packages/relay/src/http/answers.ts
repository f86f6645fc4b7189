import { type ServerResponse, STATUS_CODES } from 'node:http';
import { ChainError, type ErrorName } from '@oribi/protocol';
import { type Answer, refusal } from '../api/answer.ts';

/** In nodeos's error shape, for a request that never gets as far as the chain. */
export function httpRefusal(status: number, message: string, name: ErrorName = 'invalid_http_request'): Answer {
  return refusal(new ChainError(name, message), { status: [status, STATUS_CODES[status] ?? ''] });
}

/** `headers` alternates names and values. */
export function send(response: ServerResponse, { status, body }: Answer, headers: readonly string[] = []): void {
  const sizeBytes = Buffer.byteLength(body);
  response.writeHead(status, ['Content-Type', 'application/json', 'Content-Length', String(sizeBytes), ...headers]);
  // As UTF-8, Node would first join the body to the headers, and then encode both.
  response.end(body, sizeBytes === body.length ? 'ascii' : 'utf8');
}

/** For a request so broken that Node makes no response for it. */
export function rawAnswer({ status, body }: Answer): string {
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
  return `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`;
}
