import type { ChainClient } from './client.ts';
import type { Forced } from './consensus.ts';
import type { Action, PushOptions } from './transactions.ts';

/** What goes wrong with messages. Chances run from 0 to 1. */
export interface Disturbance {
  /** The nodes that send them. All if left out. */
  readonly from?: readonly string[];
  /** The nodes that they are for. All if left out. */
  readonly to?: readonly string[];
  readonly delayMs?: number;
  /** Up to this much more delay, drawn for each message. */
  readonly jitterMs?: number;
  readonly loss?: number;
  readonly duplicate?: number;
  readonly reorder?: number;
}

/** What a dishonest producer does in its turns. The last three are about its votes, under Savanna. */
export type Lie =
  | 'under-signed'
  | 'unlinked-permission'
  | 'ungranted-inline'
  | 'double-sign'
  | 'out-of-turn'
  | 'false-root'
  | 'withhold'
  | 'no-vote'
  | 'double-vote'
  | 'ignore-lock';

/**
 * One node of a testnet. The handle stays good across restarts and restores.
 *
 * @example
 * ```ts
 * await net.node('producer.b').kill();
 * ```
 */
export interface TestnetNode extends ChainClient {
  /** `relay.a`, `producer.a` and so on. A producer's is also its account, until a failover. */
  readonly name: string;
  /** As it is now: a failover changes it. */
  readonly role: 'relay' | 'producer';
  /** An orderly stop: all that it wrote is kept. */
  readonly stop: () => Promise<void>;
  /** A power cut: what it had not synced is lost. */
  readonly kill: () => Promise<void>;
  /** Stops it and empties its disk. */
  readonly wipe: () => Promise<void>;
  /** Starts a node that is down, from what is on its disk. It catches up as time passes. */
  readonly start: () => Promise<void>;
  /** Sets its clock this far ahead of the others', or behind if negative. Zero sets it right. */
  readonly skew: (offsetMs: number) => Promise<void>;
  /** Makes a producer tell this lie from now on. `'none'` makes it honest again. */
  readonly lie: (lie: Lie | 'none') => Promise<void>;
  /**
   * Has this producer put a transaction into its next block without checking its authorizations. Only `keys` sign it.
   * Time passes until the other nodes have judged the block.
   *
   * @example
   * ```ts
   * const { refusedBy } = await net.node('producer.b').force(theft, { keys: [net.key('thief')] });
   * ```
   */
  readonly force: (actions: Action | readonly Action[], options?: Pick<PushOptions, 'keys'>) => Promise<Forced>;
}
