// On node:http, because loading the global fetch takes longer than all the rest of a command.
import { type IncomingMessage, request as plainRequest } from 'node:http';
import { MIB } from '@oribi/protocol';
import { ClientError, type ClientErrorCode } from './client-error.ts';

const MAX_ANSWER_BYTES = 64 * MIB;

export interface HttpRequest {
  readonly url: URL;
  readonly body: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly timeoutSec: number;
  readonly checksCertificate: boolean;
}

export interface HttpAnswer {
  readonly status: number;
  readonly location?: string;
  readonly text: string;
}

function explained(error: NodeJS.ErrnoException, { origin, hostname }: URL): ClientError {
  const { code = '', message } = error;
  const say = (as: ClientErrorCode, text: string): ClientError => new ClientError(as, text, { cause: error });
  if (code === 'ECONNREFUSED') return say('connection-refused', `no node answers at ${origin}`);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return say('unknown-host', `cannot find the host ${hostname}`);
  if (code === 'ECONNRESET' || code === 'EPIPE')
    return say('connection-failed', `${origin} closed the connection before it had answered`);
  if (code === 'EPROTO') return say('connection-failed', `${origin} does not speak https; try http://`);
  if (/CERT|UNABLE_TO_VERIFY/.test(code))
    return say('untrusted-certificate', `the certificate of ${origin} is not trusted (${message})`);
  if (code.startsWith('HPE_'))
    return say('not-a-node', `${origin} is not an Antelope node's API: it does not speak HTTP`);
  return say('connection-failed', `cannot talk to ${origin}: ${message || code}`);
}

export async function post({ url, body, headers, timeoutSec, checksCertificate }: HttpRequest): Promise<HttpAnswer> {
  const request = url.protocol === 'https:' ? (await import('node:https')).request : plainRequest;
  return new Promise((resolve, reject) => {
    const outgoing = request(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      rejectUnauthorized: checksCertificate,
    });
    const fail = (error: Error): void => {
      clearTimeout(deadline);
      reject(error);
      outgoing.destroy();
    };
    const deadline = setTimeout(() => {
      fail(new ClientError('timeout', `${url.origin} did not answer within ${timeoutSec} s`));
    }, timeoutSec * 1000);

    outgoing.on('error', (error) => fail(explained(error, url)));
    outgoing.on('response', (incoming: IncomingMessage) => {
      const chunks: Buffer[] = [];
      let sizeBytes = 0;
      incoming.on('error', (error) => fail(explained(error, url)));
      incoming.on('data', (chunk: Buffer) => {
        if ((sizeBytes += chunk.length) <= MAX_ANSWER_BYTES) chunks.push(chunk);
        else
          fail(
            new ClientError(
              'answer-too-large',
              `the answer of ${url.origin} is larger than the limit of ${MAX_ANSWER_BYTES / MIB} MiB`,
            ),
          );
      });
      incoming.on('end', () => {
        clearTimeout(deadline);
        const text = Buffer.concat(chunks).toString();
        resolve({ status: incoming.statusCode ?? 0, location: incoming.headers.location, text });
      });
    });
    outgoing.end(body);
  });
}
