import { concatBytes } from '@oribi/protocol';
import type { Connection, ConnectionListener, Transport } from '../transport/transport.ts';
import { goAway, goAwayText, parseGoAway } from '../wire/go-away.ts';
import { CHALLENGE_BYTES, drawChallenge, type End, Seal } from './proof.ts';

/** No message of the peer protocol starts with this. */
const CHALLENGE_TYPE = 0xff;
const PROOF = new Uint8Array();

const refusal = (detail: string): string => goAwayText(goAway('wrong_secret', detail));
const ONLY_ONE = refusal('one node has a network secret and the other has none; see --network-secret-file');
const DIFFERENT = refusal('the two nodes have different network secrets');
const ALTERED = goAwayText(goAway('lost', 'a message was changed on its way'));

/**
 * Each end sends a fresh challenge, and then proves that it knows the secret by sealing an empty message. The dialer
 * goes first both times, so a stranger who dials gets nothing that depends on the secret. Until the other end's proof
 * has come, nothing passes in either direction.
 */
class PrivateConnection implements Connection {
  readonly address: string;
  private readonly challenge = drawChallenge();
  private seals: { readonly ours: Seal; readonly theirs: Seal } | undefined;
  private isProven = false;
  /** Only hellos, until the mesh's time for a handshake is up. */
  private readonly awaitingProof: Uint8Array[] = [];

  constructor(
    private readonly inner: Connection,
    private readonly secret: string,
    private readonly end: End,
  ) {
    this.address = inner.address;
  }

  get bufferedBytes(): number {
    return this.inner.bufferedBytes;
  }

  listen(listener: ConnectionListener): void {
    this.inner.listen({
      onMessage: (bytes) => {
        const objection = this.seals ? this.takeSealed(bytes, listener) : this.takeChallenge(bytes);
        if (objection === undefined) return;
        this.inner.close(objection);
        listener.onClose(objection);
      },
      // To a node without a secret, a challenge is malformed.
      onClose: (reason) =>
        listener.onClose(!this.seals && parseGoAway(reason).cause === 'malformed' ? ONLY_ONE : reason),
    });
    if (this.end === 'dialer') this.sendChallenge();
  }

  send(message: Uint8Array): void {
    if (this.isProven) this.inner.send(this.seals!.ours.close(message));
    else this.awaitingProof.push(message);
  }

  pause(): void {
    this.inner.pause();
  }

  resume(): void {
    this.inner.resume();
  }

  close(reason: string): void {
    this.inner.close(reason);
  }

  private sendChallenge(): void {
    this.inner.send(concatBytes(Uint8Array.of(CHALLENGE_TYPE), this.challenge));
  }

  /** This and the next return why the connection must end, if it must. */
  private takeChallenge(bytes: Uint8Array): string | undefined {
    if (bytes[0] !== CHALLENGE_TYPE || bytes.length !== 1 + CHALLENGE_BYTES) return ONLY_ONE;
    const { secret, end } = this;
    const other = end === 'dialer' ? 'acceptor' : 'dialer';
    const [ours, theirs] = [this.challenge, bytes.subarray(1)];
    const challenges = end === 'dialer' ? { dialer: ours, acceptor: theirs } : { dialer: theirs, acceptor: ours };
    this.seals = { ours: new Seal(secret, end, challenges), theirs: new Seal(secret, other, challenges) };
    if (end === 'dialer') this.inner.send(this.seals.ours.close(PROOF));
    else this.sendChallenge();
    return undefined;
  }

  private takeSealed(bytes: Uint8Array, listener: ConnectionListener): string | undefined {
    const message = this.seals!.theirs.open(bytes);
    if (!message) return this.isProven ? ALTERED : DIFFERENT;
    if (this.isProven) return void listener.onMessage(message);
    this.isProven = true;
    if (this.end === 'acceptor') this.send(PROOF);
    for (const waiting of this.awaitingProof.splice(0)) this.send(waiting);
    return undefined;
  }
}

/** Any transport that keeps order, for only those nodes that know `secret`. It hides nothing that they say. */
export function privateTransport(inner: Transport, secret: string): Transport {
  return {
    dial: (url) => new PrivateConnection(inner.dial(url), secret, 'dialer'),
    accept: (onConnection) =>
      inner.accept((connection) => onConnection(new PrivateConnection(connection, secret, 'acceptor'))),
  };
}
