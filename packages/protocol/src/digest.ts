import { platform } from '#platform';
import { Writer } from './binary/writer.ts';
import { type Checksum256, toHex } from './bytes.ts';

/** A SHA-256 that only goes into other hashes, a character to a byte. An array would cost half as much as the hashing. */
export type Digest = string & { readonly brand: 'Digest' };

const DIGEST_BYTES = 32;
const MAX_KEPT_VIEW_BYTES = 256;

/** Hashes what was written to it since its last `reset`. */
export class Hasher extends Writer {
  /** Views of `viewed`, by their length. They are void once the buffer has grown out of that. */
  private readonly views = new Array<Uint8Array | undefined>(MAX_KEPT_VIEW_BYTES + 1);
  private viewed = this.buffer;

  constructor() {
    super(MAX_KEPT_VIEW_BYTES);
  }

  /** `firstByte` stands in for the digest's own. */
  digest(digest: Digest, firstByte = digest.charCodeAt(0)): this {
    const at = this.advance(DIGEST_BYTES);
    const { buffer } = this;
    buffer[at] = firstByte;
    for (let index = 1; index < DIGEST_BYTES; index++) buffer[at + index] = digest.charCodeAt(index);
    return this;
  }

  hash(): Digest {
    if (this.viewed !== this.buffer) {
      this.views.fill(undefined);
      this.viewed = this.buffer;
    }
    const isLong = this.length > MAX_KEPT_VIEW_BYTES;
    const written = isLong ? this.finish() : (this.views[this.length] ??= this.finish());
    return platform.sha256Text(written) as Digest;
  }
}

const scratch = /* @__PURE__ */ new Hasher();

export const digestFromHex = (hex: Checksum256): Digest =>
  String.fromCharCode.apply(null, scratch.reset().checksum256(hex).finish() as unknown as number[]) as Digest;

export function digestToHex(digest: Digest): Checksum256 {
  return toHex(scratch.reset().digest(digest).finish());
}
