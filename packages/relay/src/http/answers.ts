import { type ServerResponse, STATUS_CODES } from 'node:http';
import { ChainError, type ErrorName } from '@oribi/protocol';

export interface HttpAnswer {
  readonly status: number;
  /** JSON text. */
  readonly body: string;
}

/** A refusal in the shape of nodeos's. */
export function refusal(status: number, message: string, kind: ErrorName = 'invalid_http_request'): HttpAnswer {
  const { code, name, title } = new ChainError(kind, message);
  const error = { code, name, what: title, details: [{ message, file: '', line_number: 0, method: '' }] };
  return { status, body: JSON.stringify({ code: status, message: STATUS_CODES[status], error }) };
}

/** `headers` alternates names and values. */
export function send(response: ServerResponse, { status, body }: HttpAnswer, headers: readonly string[] = []): void {
  const length = String(Buffer.byteLength(body));
  response.writeHead(status, ['Content-Type', 'application/json', 'Content-Length', length, ...headers]).end(body);
}

/** For a request so broken that Node makes no response for it. */
export function rawAnswer({ status, body }: HttpAnswer): string {
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
  return `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`;
}
