import { printableLine } from '@oribi/protocol';

const MAX_DETAIL_CHARACTERS = 400;

/** Causes that trying again soon will not fix. */
const REFUSALS = [
  'wrong_version',
  'wrong_secret',
  'wrong_chain',
  'conflicting_chain',
  'self',
  'malformed',
  'rejected',
] as const;
const MISHAPS = ['stopping', 'duplicate', 'backed_off', 'full', 'timeout', 'too_slow', 'internal', 'lost'] as const;

export type Cause = (typeof REFUSALS)[number] | (typeof MISHAPS)[number];

/**
 * Why a connection ended. It travels as the transport's close reason, so it must read true from either side.
 * nodeos: go_away_message.
 */
export interface GoAway {
  readonly cause: Cause;
  readonly detail: string;
}

export const goAway = (cause: Cause, detail: string): GoAway => ({
  cause,
  detail: printableLine(detail, MAX_DETAIL_CHARACTERS),
});

export const goAwayText = ({ cause, detail }: GoAway): string => `${cause}: ${detail}`;

export function parseGoAway(text: string): GoAway {
  const cause = [...REFUSALS, ...MISHAPS].find((known) => text.startsWith(`${known}: `));
  return cause ? goAway(cause, text.slice(cause.length + 2)) : goAway('lost', text);
}

export const isRefusal = ({ cause }: GoAway): boolean => REFUSALS.some((refusal) => refusal === cause);

/** The peer broke the protocol or sent what no honest node would. */
export const isOffence = ({ cause }: GoAway): boolean => cause === 'malformed' || cause === 'rejected';

/** Thrown while a peer's message is handled, to end that connection. */
export class PeerError extends Error {
  readonly goAway: GoAway;

  constructor(cause: Cause, detail: string) {
    super(detail);
    this.goAway = goAway(cause, detail);
  }
}
