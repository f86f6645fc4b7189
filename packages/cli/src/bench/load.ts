// A load that costs little itself, since it often shares its cores with the node: bare sockets and ready-made requests.
import { connect } from 'node:net';
import { OribiError } from '@oribi/protocol';

const ANSWER_TIMEOUT_MS = 30_000;
const REFUSAL_BYTES = 2000;

export interface Tally {
  readonly latenciesMs: number[];
  refused: number;
  firstRefusal: string | undefined;
}

export function httpRequest({ host, pathname }: URL, body: string): Buffer {
  const path = `${pathname.replace(/\/+$/, '')}/v1/chain/send_transaction`;
  return Buffer.from(
    `POST ${path} HTTP/1.1\r\nHost: ${host}\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
  );
}

/** Where the answer's body starts, once all of it has come. */
function bodyOffset(received: Buffer): number | undefined {
  const headEnd = received.indexOf('\r\n\r\n');
  if (headEnd < 0) return undefined;
  const length = /content-length: *(\d+)/i.exec(received.toString('latin1', 0, headEnd))?.[1];
  if (length === undefined) throw new OribiError('node_failed', 'the node answers without Content-Length');
  return received.length >= headEnd + 4 + Number(length) ? headEnd + 4 : undefined;
}

function runConnection(url: URL, requests: Iterator<Buffer, undefined>, tally: Tally): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || 80), noDelay: true });
    let received: Buffer | undefined;
    let sentMs = 0;
    const sendNext = (): void => {
      const request = requests.next().value;
      received = undefined;
      sentMs = performance.now();
      if (request) socket.write(request);
      else socket.destroy();
    };
    const receive = (chunk: Buffer): void => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      const bodyAt = bodyOffset(received);
      if (bodyAt === undefined) return;
      if (received.toString('latin1', 9, 10) === '2') tally.latenciesMs.push(performance.now() - sentMs);
      else if (tally.refused++ === 0) tally.firstRefusal = received.toString('utf8', bodyAt, bodyAt + REFUSAL_BYTES);
      sendNext();
    };
    socket.setTimeout(ANSWER_TIMEOUT_MS, () =>
      socket.destroy(new OribiError('timeout', `the node gave no answer in ${ANSWER_TIMEOUT_MS / 1000} s`)),
    );
    socket
      .on('connect', sendNext)
      .on('error', reject)
      .on('close', () => resolve());
    socket.on('end', () => socket.destroy(new OribiError('node_failed', 'the node closed a connection')));
    socket.on('data', (chunk) => {
      try {
        receive(chunk);
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
  });
}

/** Each connection sends its next request when it has the answer to its last. */
export async function sendAll(url: URL, requests: readonly Buffer[], connections: number): Promise<Tally> {
  const tally: Tally = { latenciesMs: [], refused: 0, firstRefusal: undefined };
  const remaining = requests.values();
  await Promise.all(Array.from({ length: connections }, () => runConnection(url, remaining, tally)));
  return tally;
}
