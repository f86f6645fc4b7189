import { NO_BYTES } from '@oribi/protocol';

/** Bytes that come in chunks. What it holds grows only with bytes that have really come. */
export class ByteStream {
  /** Of the first byte that is held. */
  offset = 0;
  /** Never written over, so a view of it stays good. */
  held: Uint8Array = NO_BYTES;

  constructor(private readonly chunks: AsyncGenerator<Uint8Array>) {}

  /** Holds at least so many bytes, unless the stream ends first. It returns all that it holds. */
  async peek(sizeBytes: number): Promise<Uint8Array> {
    const parts = this.held.length > 0 ? [this.held] : [];
    for (let length = this.held.length; length < sizeBytes; length += parts.at(-1)!.length) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
    }
    return (this.held = parts.length === 1 ? parts[0]! : Buffer.concat(parts));
  }

  /** Of those that it holds. */
  drop(sizeBytes: number): void {
    this.held = this.held.subarray(sizeBytes);
    this.offset += sizeBytes;
  }

  /** It stops at the end of the stream. */
  async skip(sizeBytes: number): Promise<void> {
    for (const end = this.offset + sizeBytes; this.offset < end && (await this.peek(1)).length > 0;)
      this.drop(Math.min(this.held.length, end - this.offset));
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }
}
