import type { Socket } from 'node:net';
import { KIB, MIB } from '@oribi/protocol';

const MAX_UNREAD_ANSWER_BYTES = 64 * MIB;
/** Node stops reading from a client that leaves about this much unread, which bounds the small ones. */
const SMALL_ANSWER_BYTES = 16 * KIB;

interface UnreadAnswer {
  readonly socket: Socket;
  readonly sizeBytes: number;
}

/** Answers that wait for their clients to read them. When they are too much, the slowest client loses its connection. */
export class UnreadAnswers {
  private readonly answers = new Set<UnreadAnswer>();
  private readonly watched = new WeakSet<Socket>();
  private totalBytes = 0;

  /** Returns what to call once it has left, or undefined if it does not count. */
  add(socket: Socket, sizeBytes: number): (() => void) | undefined {
    if (sizeBytes <= SMALL_ANSWER_BYTES || socket.destroyed) return undefined;
    for (const oldest of this.answers) {
      if (this.totalBytes + sizeBytes <= MAX_UNREAD_ANSWER_BYTES) break;
      this.remove(oldest);
      oldest.socket.destroy();
    }
    const answer = { socket, sizeBytes };
    this.answers.add(answer);
    this.totalBytes += sizeBytes;
    this.watch(socket);
    return () => this.remove(answer);
  }

  /** node:http tells an answer nothing if its connection closes while it is queued behind another. */
  private watch(socket: Socket): void {
    if (this.watched.has(socket)) return;
    this.watched.add(socket);
    socket.once('close', () => {
      for (const answer of this.answers) if (answer.socket === socket) this.remove(answer);
    });
  }

  private remove(answer: UnreadAnswer): void {
    if (this.answers.delete(answer)) this.totalBytes -= answer.sizeBytes;
  }
}
