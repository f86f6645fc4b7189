import type { IncomingMessage } from 'node:http';
import { MIB } from '@oribi/protocol';

export const MAX_HTTP_BODY_BYTES = 2 * MIB;
/** A client that is cut off while it writes never sees the refusal, so this much is read and thrown away first. */
const MAX_DISCARDED_BYTES = 64 * MIB;

/** Calls one of the two, unless the client goes away first. */
export function readBody(
  request: IncomingMessage,
  onBody: (text: string) => void,
  onTooLarge: (sizeBytes: number) => void,
): void {
  const declaredBytes = Number(request.headers['content-length'] ?? 0);
  if (declaredBytes > MAX_DISCARDED_BYTES) return onTooLarge(declaredBytes);
  const chunks: Buffer[] = [];
  let sizeBytes = 0;
  const finish = (): void => {
    if (sizeBytes > MAX_HTTP_BODY_BYTES) onTooLarge(sizeBytes);
    else onBody((chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)).toString());
  };
  request.on('end', finish).on('data', (chunk: Buffer) => {
    sizeBytes += chunk.length;
    if (sizeBytes <= MAX_HTTP_BODY_BYTES) chunks.push(chunk);
    if (sizeBytes <= MAX_DISCARDED_BYTES) return;
    request.off('end', finish).removeAllListeners('data').pause();
    finish();
  });
}
