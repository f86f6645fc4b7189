import type { Vote } from '@oribi/consensus';
import { blockNumberOf, sha256Hex } from '@oribi/protocol';
import type { Context } from '../context.ts';
import { MAX_REPEATED_VOTES, MAX_VOTE_LEAD_BLOCKS, overLimit, VOTES_REMEMBERED_PER_PEER } from '../limits.ts';
import type { Peer } from '../peers/peer.ts';
import { encodeMessage } from '../wire/codec.ts';
import { PeerError } from '../wire/go-away.ts';
import { CATCHING_UP_DEPTH } from './block-gossip.ts';

/** What one connection has lately brought. */
interface Heard {
  readonly votes: Set<string>;
  /** It halves with each tick, since a faulty wire repeats an honest peer's messages too. */
  repeats: number;
}

/** Pushes votes to the peers that need them from us. One that is lost is not sent again: the next block's will do. */
export class VoteGossip {
  private readonly heard = new WeakMap<Peer, Heard>();
  /** Our head falls when we switch to a shorter branch, and a peer may still be going by the earlier one. */
  private highestHead = 0;

  constructor(
    private readonly context: Context,
    private readonly peers: ReadonlyMap<string, Peer>,
  ) {}

  announce(vote: Vote, source?: Peer): void {
    let encoded: Uint8Array | undefined;
    for (const { link } of this.takersOf(vote, source))
      link.sendEncoded((encoded ??= encodeMessage({ type: 'vote', vote })));
  }

  tick(): void {
    this.noteHead();
    for (const peer of this.peers.values()) {
      const heard = this.heard.get(peer);
      if (heard) heard.repeats >>= 1;
    }
  }

  /** Rejects with a `PeerError` if no honest peer would have sent it. */
  async receive(peer: Peer, vote: Vote): Promise<void> {
    const number = blockNumberOf(vote.blockId);
    const refuse = (reason: string): never => {
      throw new PeerError('rejected', `a vote from ${peer.name} for block ${number}: ${reason}`);
    };
    const lead = number - this.noteHead();
    if (lead > MAX_VOTE_LEAD_BLOCKS) refuse(overLimit('it', lead, 'blocks of lead on the head', MAX_VOTE_LEAD_BLOCKS));
    const repeats = this.repeatsWith(peer, vote);
    if (repeats > MAX_REPEATED_VOTES) refuse(overLimit('the peer', repeats, 'repeated votes', MAX_REPEATED_VOTES));
    if (repeats > 0) return this.context.log.debug({ peer: peer.name, number, repeats }, 'ignored a repeated vote');

    const isToBePassedOn = this.takersOf(vote, peer).length > 0;
    const verdict = await this.context.host.receiveVote(vote, peer.identity, isToBePassedOn);
    if (verdict.kind === 'rejected') refuse(verdict.reason);
    if (verdict.kind === 'accepted' && isToBePassedOn) this.announce(vote, peer);
  }

  private noteHead(): number {
    return (this.highestHead = Math.max(this.highestHead, this.context.host.head().number));
  }

  /** 0 for a vote that this peer has not sent before. */
  private repeatsWith(peer: Peer, { blockId, signature }: Vote): number {
    const heard = this.heard.get(peer) ?? { votes: new Set(), repeats: 0 };
    this.heard.set(peer, heard);
    const mark = blockId + sha256Hex(signature);
    if (heard.votes.has(mark)) return ++heard.repeats;
    if (heard.votes.size >= VOTES_REMEMBERED_PER_PEER) heard.votes.delete(heard.votes.values().next().value!);
    heard.votes.add(mark);
    return 0;
  }

  private takersOf({ blockId }: Vote, source: Peer | undefined): Peer[] {
    const number = blockNumberOf(blockId);
    return [...this.peers.values()].filter((peer) => {
      const { head, irreversible } = peer.position;
      return peer.needsForwardFrom(source) && number > irreversible.number && number <= head.number + CATCHING_UP_DEPTH;
    });
  }
}
