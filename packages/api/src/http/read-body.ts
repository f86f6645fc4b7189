import type { IncomingMessage } from 'node:http';
import { MIB } from '@oribi/protocol';
import type { Answer } from '../answer.ts';
import { httpRefusal } from './answers.ts';
import type { OpenRequest } from './open-request.ts';

export const MAX_HTTP_BODY_BYTES = 2 * MIB;
/** A client that is cut off while it writes never sees the refusal, so this much is read and thrown away first. */
const MAX_DISCARDED_BYTES = 64 * MIB;

const tooLarge = (sizeBytes: number): Answer =>
  httpRefusal(413, `the request's body has ${sizeBytes} bytes, and the limit is ${MAX_HTTP_BODY_BYTES}`);

/** Calls one of the two, unless the client goes away first. */
export function readBody(
  request: IncomingMessage,
  open: OpenRequest,
  onBody: (text: string) => void,
  onRefused: (refusal: Answer) => void,
): void {
  const declaredBytes = Number(request.headers['content-length'] ?? 0);
  if (declaredBytes > MAX_DISCARDED_BYTES) return onRefused(tooLarge(declaredBytes));
  let chunks: Buffer[] = [];
  let sizeBytes = 0;
  const finish = (): void => {
    if (sizeBytes > MAX_HTTP_BODY_BYTES) onRefused(tooLarge(sizeBytes));
    else if (open.excess) onRefused(httpRefusal(503, open.excess));
    else onBody((chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)).toString());
  };
  request.on('end', finish).on('data', (chunk: Buffer) => {
    sizeBytes += chunk.length;
    if (sizeBytes <= MAX_HTTP_BODY_BYTES && open.hold(chunk.length)) chunks.push(chunk);
    else chunks = [];
    if (sizeBytes <= MAX_DISCARDED_BYTES) return;
    request.off('end', finish).removeAllListeners('data').pause();
    finish();
  });
}
