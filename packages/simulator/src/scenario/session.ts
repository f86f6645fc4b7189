import type { Checksum256 } from '@oribi/protocol';
import type { Driver } from './driver.ts';

/** Not a divisor of a slot, so that no poll keeps falling in the moment when a block is under way. */
const POLL_MS = 230;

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

/** One run of a scenario: its cluster, and what it has sent. */
export class Session {
  readonly sent = new Set<Checksum256>();
  readonly labelled = new Map<string, Checksum256>();
  /** By node, since its last start. */
  readonly accepted = new Map<string, Set<Checksum256>>();
  acceptedCount = 0;

  constructor(readonly driver: Driver) {}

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
      if (leftMs <= 0) throw new Error(`after ${withinMs / 1000} s, ${unmet}`);
      await this.driver.wait(Math.min(pollMs, leftMs));
    }
  }

  async throughout(check: Check, forMs: number): Promise<void> {
    const startMs = this.driver.nowMs();
    for (let leftMs; (leftMs = startMs + forMs - this.driver.nowMs()) > 0;) {
      await this.driver.wait(Math.min(POLL_MS, leftMs));
      const unmet = await check();
      if (unmet !== undefined) throw new Error(`after ${(this.driver.nowMs() - startMs) / 1000} s, ${unmet}`);
    }
  }
}
