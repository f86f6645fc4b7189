// The cryptography of a private network: what two ends derive from the secret, and how they seal messages with it.
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { concatBytes } from '@oribi/protocol';

export const CHALLENGE_BYTES = 32;
const TAG_BYTES = 16;

export type End = 'dialer' | 'acceptor';

export const drawChallenge = (): Uint8Array => randomBytes(CHALLENGE_BYTES);

/**
 * Seals what one end sends on one connection. Its key follows from the secret, that end's role and both ends'
 * challenges, and each tag covers the message's number. So a sealed message is good on no other connection, in no
 * other place on this one, and not on its way back to the sender.
 */
export class Seal {
  private readonly key: Uint8Array;
  private count = 0;

  constructor(secret: string, sender: End, challenges: Readonly<Record<End, Uint8Array>>) {
    this.key = createHmac('sha256', secret)
      .update(`oribi peer 1 ${sender}`)
      .update(challenges.dialer)
      .update(challenges.acceptor)
      .digest();
  }

  close(message: Uint8Array): Uint8Array {
    return concatBytes(message, this.nextTag(message));
  }

  /** Undefined unless `sealed` is the sender's next message. */
  open(sealed: Uint8Array): Uint8Array | undefined {
    if (sealed.length < TAG_BYTES) return undefined;
    const message = sealed.subarray(0, sealed.length - TAG_BYTES);
    return timingSafeEqual(this.nextTag(message), sealed.subarray(message.length)) ? message : undefined;
  }

  private nextTag(message: Uint8Array): Uint8Array {
    return createHmac('sha256', this.key).update(`${this.count++} `).update(message).digest().subarray(0, TAG_BYTES);
  }
}
