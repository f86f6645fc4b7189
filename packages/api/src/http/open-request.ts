import { KIB, MIB } from '@oribi/protocol';

export const MAX_OPEN_REQUESTS = 4096;
const MAX_OPEN_BODY_BYTES = 32 * MIB;
/** A body up to this size always has room, so that a few slow uploads cannot shut everyone else out. */
const SMALL_BODY_BYTES = 16 * KIB;
/** A body may come a byte at a time, and each piece is an object. */
const CHUNK_OVERHEAD_BYTES = 128;

/** What a server has begun to read and has not yet answered. */
export interface Workload {
  requests: number;
  bodyBytes: number;
}

/** One request's share of the workload. */
export class OpenRequest {
  /** Why there is no room for it. */
  excess: string | undefined;
  private bodyBytes = 0;
  private isClosed = false;

  constructor(private readonly workload: Workload) {
    if (++workload.requests > MAX_OPEN_REQUESTS) this.turnAway(`${workload.requests} open requests`, MAX_OPEN_REQUESTS);
  }

  /** Returns whether there is room for a chunk of its body. */
  hold(chunkBytes: number): boolean {
    if (this.isClosed) return false;
    const { workload } = this;
    this.bodyBytes += chunkBytes + CHUNK_OVERHEAD_BYTES;
    workload.bodyBytes += chunkBytes + CHUNK_OVERHEAD_BYTES;
    if (this.bodyBytes > SMALL_BODY_BYTES && workload.bodyBytes > MAX_OPEN_BODY_BYTES)
      this.turnAway(`${workload.bodyBytes} bytes of open requests`, MAX_OPEN_BODY_BYTES);
    return !this.isClosed;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.workload.requests--;
    this.workload.bodyBytes -= this.bodyBytes;
  }

  private turnAway(figure: string, limit: number): void {
    this.excess = `the node has ${figure}, and the limit is ${limit}: try again in a moment`;
    this.close();
  }
}
