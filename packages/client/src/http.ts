// On node:http, because loading the global fetch takes longer than all the rest of a command.
import { type IncomingHttpHeaders, type IncomingMessage, request as plainRequest } from 'node:http';
import { MIB } from '@oribi/protocol';
import { ClientError, type ClientErrorCode } from './client-error.ts';
import { agentThrough } from './proxy.ts';

const MAX_ANSWER_BYTES = 64 * MIB;

export interface HttpRequest {
  readonly url: URL;
  readonly body: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly timeoutSec: number;
  readonly checksCertificate: boolean;
  readonly proxy?: URL;
  readonly socketPath?: string;
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** The origin of the proxy that it came through, which may have made it. */
  readonly proxy?: string;
  readonly text: string;
}

function explained(error: NodeJS.ErrnoException, { origin, hostname }: URL, proxy?: URL): ClientError {
  const { code = '', message } = error;
  const say = (as: ClientErrorCode, text: string): ClientError => new ClientError(as, text, { cause: error });
  const isAboutCertificate = /CERT|UNABLE_TO_VERIFY/.test(code);
  if (proxy && !isAboutCertificate) {
    const wayOut = `fix ${origin.split(':')[0]}_proxy, or add ${hostname} to no_proxy`;
    return say('proxy', `cannot reach ${origin} through the proxy ${proxy.origin} (${message || code}): ${wayOut}`);
  }
  // A Unix socket that nobody listens on is usually not there at all.
  if (code === 'ECONNREFUSED' || code === 'ENOENT') return say('connection-refused', `no node answers at ${origin}`);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return say('unknown-host', `cannot find the host ${hostname}`);
  if (code === 'ECONNRESET' || code === 'EPIPE')
    return say('connection-failed', `${origin} closed the connection before it had answered`);
  if (code === 'EPROTO') return say('connection-failed', `${origin} does not speak https; try http://`);
  if (isAboutCertificate)
    return say('untrusted-certificate', `the certificate of ${origin} is not trusted (${message})`);
  if (code.startsWith('HPE_'))
    return say('not-a-node', `${origin} is not an Antelope node's API: it does not speak HTTP`);
  return say('connection-failed', `cannot talk to ${origin}: ${message || code}`);
}

export async function post({
  url,
  body,
  headers,
  timeoutSec,
  checksCertificate,
  proxy,
  socketPath,
}: HttpRequest): Promise<HttpAnswer> {
  const request = url.protocol === 'https:' ? (await import('node:https')).request : plainRequest;
  const abort = new AbortController();
  const agent = proxy && (await agentThrough(proxy, url, abort.signal));
  return new Promise((resolve, reject) => {
    const outgoing = request(url, {
      agent,
      socketPath,
      method: 'POST',
      // Some gateways turn away a client that gives no name.
      headers: { 'content-type': 'application/json', 'user-agent': 'oribi', ...headers },
      rejectUnauthorized: checksCertificate,
    });
    const fail = (error: Error): void => {
      clearTimeout(deadline);
      reject(error);
      outgoing.destroy();
      abort.abort();
    };
    const deadline = setTimeout(() => {
      fail(new ClientError('timeout', `${url.origin} did not answer within ${timeoutSec} s`));
    }, timeoutSec * 1000);

    outgoing.on('error', (error) => fail(explained(error, url, proxy)));
    outgoing.on('response', (incoming: IncomingMessage) => {
      const chunks: Buffer[] = [];
      let sizeBytes = 0;
      incoming.on('error', (error) => fail(explained(error, url, proxy)));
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
        resolve({ status: incoming.statusCode ?? 0, headers: incoming.headers, proxy: proxy?.origin, text });
      });
    });
    outgoing.end(body);
  });
}
