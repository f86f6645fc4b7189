import { messageOf } from '@oribi/protocol';
import type { Logger } from '../environment/logger.ts';
import {
  MAX_BYTES_IN_FLIGHT,
  MAX_MESSAGE_BYTES,
  MAX_QUEUED_BYTES,
  MAX_RECEIVES_IN_FLIGHT,
  overLimit,
} from '../limits.ts';
import type { Connection } from '../transport/transport.ts';
import { decodeMessage, encodeMessage } from '../wire/codec.ts';
import { type Cause, type GoAway, goAway, goAwayText, parseGoAway, PeerError } from '../wire/go-away.ts';
import type { Message } from '../wire/messages.ts';

export interface LinkListener {
  onMessage(message: Message): void;
  /** Called once, whichever side closed it. */
  onClosed(goAway: GoAway, byUs: boolean): void;
}

/** A connection that carries messages, bounds what waits in either direction, and contains any error it causes. */
export class Link {
  isOpen = true;
  ageTicks = 0;
  silentTicks = 0;
  private isPaused = false;
  private receivesInFlight = 0;
  private bytesInFlight = 0;

  constructor(
    readonly connection: Connection,
    private readonly log: Logger,
    private readonly listener: LinkListener,
  ) {
    connection.listen({
      onMessage: (encoded) => this.receive(encoded),
      onClose: (reason) => this.end(parseGoAway(reason), false),
    });
  }

  tick(): void {
    this.ageTicks++;
    // While we do not read, the silence is our own doing.
    if (!this.isPaused) this.silentTicks++;
  }

  send(message: Message): void {
    this.sendEncoded(encodeMessage(message));
  }

  sendEncoded(encoded: Uint8Array): void {
    if (!this.isOpen) return;
    if (encoded.length > MAX_MESSAGE_BYTES) {
      const reason = overLimit('a message', encoded.length, 'bytes', MAX_MESSAGE_BYTES);
      return this.log.error({ address: this.connection.address, reason }, 'a message is too large to send');
    }
    this.connection.send(encoded);
    this.limitQueue(0);
  }

  /** Drops the peer if too much waits for it, here and in the `waitingBytes` that are yet to be sent. */
  limitQueue(waitingBytes: number): void {
    const queuedBytes = this.connection.bufferedBytes + waitingBytes;
    if (queuedBytes <= MAX_QUEUED_BYTES) return;
    this.close('too_slow', overLimit('the queue to a peer', queuedBytes, 'bytes', MAX_QUEUED_BYTES));
  }

  /** Counts what was handed to the host, and stops reading when that is too much. */
  beginReceive(sizeBytes: number): void {
    this.receivesInFlight++;
    this.bytesInFlight += sizeBytes;
    if (this.receivesInFlight < MAX_RECEIVES_IN_FLIGHT && this.bytesInFlight < MAX_BYTES_IN_FLIGHT) return;
    if (!this.isPaused) this.connection.pause();
    this.isPaused = true;
  }

  endReceive(sizeBytes: number): void {
    this.receivesInFlight--;
    this.bytesInFlight -= sizeBytes;
    if (this.receivesInFlight > MAX_RECEIVES_IN_FLIGHT / 2 || this.bytesInFlight > MAX_BYTES_IN_FLIGHT / 2) return;
    if (this.isPaused) this.connection.resume();
    this.isPaused = false;
  }

  close(cause: Cause, detail: string): void {
    if (!this.isOpen) return;
    const reason = goAway(cause, detail);
    this.connection.close(goAwayText(reason));
    this.end(reason, true);
  }

  /** An error while serving a peer costs that connection and no more. One of our own is not held against the peer. */
  fail(error: unknown): void {
    if (error instanceof PeerError) return this.close(error.goAway.cause, error.goAway.detail);
    if (!this.isOpen) return;
    this.log.error({ address: this.connection.address, reason: messageOf(error) }, "could not handle a peer's message");
    this.close('internal', 'a node failed to handle a message; its log says why');
  }

  private receive(encoded: Uint8Array): void {
    this.silentTicks = 0;
    try {
      this.listener.onMessage(decodeMessage(encoded));
    } catch (error) {
      this.fail(error);
    }
  }

  private end(reason: GoAway, byUs: boolean): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.listener.onClosed(reason, byUs);
  }
}
