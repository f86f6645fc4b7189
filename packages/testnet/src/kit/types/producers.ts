import type { TestnetNode } from './nodes.ts';

/** Changing who runs a testnet, and who signs. A new schedule takes effect only as time passes and finality moves. */
export interface ProducerControls {
  /**
   * Starts a producer's node, creates its account if need be, and proposes a schedule with it.
   *
   * @example
   * ```ts
   * const { name } = await net.addProducer();
   * await net.waitUntil({ producing: name });
   * ```
   */
  readonly addProducer: (name?: string) => Promise<TestnetNode>;

  /** Starts a relay, which catches up as time passes. */
  readonly addRelay: (name?: string) => Promise<TestnetNode>;

  /** Removes a node. For a producer, time first passes until the schedule without it is active. */
  readonly removeNode: (name: string) => Promise<void>;

  /** Gives a producer's node a new signing key, and proposes a schedule with it. */
  readonly rotateSigningKey: (producer: string) => Promise<void>;

  /**
   * From now on a running relay signs the producer's blocks, and the node that did is a relay.
   *
   * @example
   * ```ts
   * await net.node('producer.b').kill();
   * await net.failOver('producer.b', 'relay.a');
   * ```
   */
  readonly failOver: (producer: string, standby: string) => Promise<void>;
}
