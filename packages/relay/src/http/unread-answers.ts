import type { ServerResponse } from 'node:http';
import { KIB, MIB } from '@oribi/protocol';

export const MAX_UNREAD_ANSWER_BYTES = 64 * MIB;
/** Node stops reading from a client that leaves about this much unread, which bounds the small ones. */
const SMALL_ANSWER_BYTES = 16 * KIB;

/** Answers that wait for their clients to read them. When they are too much, the slowest client loses its connection. */
export class UnreadAnswers {
  private readonly sizes = new Map<ServerResponse, number>();
  private totalBytes = 0;

  add(response: ServerResponse, sizeBytes: number): void {
    if (sizeBytes <= SMALL_ANSWER_BYTES || response.req.socket.destroyed) return;
    for (const oldest of this.sizes.keys()) {
      if (this.totalBytes + sizeBytes <= MAX_UNREAD_ANSWER_BYTES) break;
      this.remove(oldest);
      oldest.req.socket.destroy();
    }
    this.sizes.set(response, sizeBytes);
    this.totalBytes += sizeBytes;
    response.once('close', () => this.remove(response));
  }

  private remove(response: ServerResponse): void {
    this.totalBytes -= this.sizes.get(response) ?? 0;
    this.sizes.delete(response);
  }
}
