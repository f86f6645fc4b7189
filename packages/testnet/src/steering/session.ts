import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { type Checksum256, OribiError, SLOT_MS } from '@oribi/protocol';
import { type NodeLayout, sizeOf } from '../layout.ts';
import type { Access } from './driver.ts';

/** Not a divisor of a slot, so that no poll keeps falling in the moment when a block is under way. */
export const POLL_MS = 230;

/** Long enough for finality to pass the head, though a third of the turns are missed. */
export const patienceMs = (layout: readonly NodeLayout[]): number =>
  60_000 + 3 * sizeOf(layout).producers * BLOCKS_PER_TURN * SLOT_MS;

export interface ChainInfo {
  readonly chain_id: Checksum256;
  readonly head_block_num: number;
  readonly head_block_id: Checksum256;
  readonly head_block_time: string;
  readonly head_block_producer: string;
  readonly last_irreversible_block_num: number;
  readonly last_irreversible_block_id: Checksum256;
}

interface ErrorBody {
  readonly name: string;
  readonly what: string;
  readonly details?: readonly { readonly message: string }[];
  readonly explanation?: { readonly cause: string };
}

/** A node said no. */
export class Refusal extends Error {
  override readonly name: string;
  override readonly cause: string | undefined;

  constructor({ name, what, details, explanation }: ErrorBody) {
    super(details?.[0]?.message ?? what);
    this.name = name;
    this.cause = explanation?.cause;
  }

  override toString(): string {
    return `${this.message} (${[this.name, this.cause ?? []].flat().join(', ')})`;
  }
}

/** Undefined if it holds; otherwise, what is the case instead. */
export type Check = () => Promise<string | undefined>;

/** A cluster, and what one test or operator has sent to it. */
export class Session<Cluster extends Access = Access> {
  readonly sent = new Set<Checksum256>();
  readonly labelled = new Map<string, Checksum256>();
  /** By node, since its last start. */
  readonly accepted = new Map<string, Set<Checksum256>>();
  acceptedCount = 0;

  constructor(readonly driver: Cluster) {}

  async ask<T>(node: string, path: string, request: object = {}): Promise<T> {
    const { status, body } = await this.driver.call(node, path, JSON.stringify(request));
    const answer: unknown = JSON.parse(body);
    if (status >= 400) throw new Refusal((answer as { error: ErrorBody }).error);
    return answer as T;
  }

  info(node: string): Promise<ChainInfo> {
    return this.ask(node, '/v1/chain/get_info');
  }

  async eventually(check: Check, withinMs: number, pollMs = POLL_MS): Promise<void> {
    const deadlineMs = this.driver.nowMs() + withinMs;
    for (let unmet; (unmet = await check()) !== undefined;) {
      const leftMs = deadlineMs - this.driver.nowMs();
      if (leftMs <= 0) throw new OribiError('expectation_failed', `after ${withinMs / 1000} s, ${unmet}`);
      await this.driver.wait(Math.min(pollMs, leftMs));
    }
  }

  async throughout(check: Check, forMs: number): Promise<void> {
    const startMs = this.driver.nowMs();
    for (let leftMs; (leftMs = startMs + forMs - this.driver.nowMs()) > 0;) {
      await this.driver.wait(Math.min(POLL_MS, leftMs));
      const unmet = await check();
      if (unmet !== undefined)
        throw new OribiError('expectation_failed', `after ${(this.driver.nowMs() - startMs) / 1000} s, ${unmet}`);
    }
  }
}
