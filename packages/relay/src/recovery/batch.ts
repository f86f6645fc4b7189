// What passes between a node and its recovery threads: jobs as one run of bytes, results as plain values.
import {
  ChainError,
  type ErrorName,
  type PublicKey,
  Reader,
  RepeatedSignerError,
  type Signature,
  signatureCodec,
  Writer,
} from '@oribi/protocol';
import { type Recovered, tryRecoverKeys } from './key-recovery.ts';

const DIGEST_BYTES = 32;

export interface Job {
  readonly signatures: readonly Signature[];
  readonly digest: Uint8Array;
}

/** An error loses its class between threads, so it travels as its parts. */
export type Result = readonly PublicKey[] | { name: ErrorName; message: string; repeated: PublicKey | undefined };

const scratch = new Writer(4096);

/** In memory of its own, since a message carries all the memory behind a view. */
export function packJobs(jobs: readonly Job[]): Uint8Array<ArrayBuffer> {
  scratch
    .reset()
    .list(jobs, (writer, { digest, signatures }) => writer.raw(digest).list(signatures, signatureCodec.write));
  return new Uint8Array(scratch.finish());
}

export function runJobs(packed: Uint8Array): Result[] {
  return new Reader(packed).list((reader) => {
    const digest = reader.raw(DIGEST_BYTES);
    const keys = tryRecoverKeys(reader.list(signatureCodec.read), digest);
    if (!(keys instanceof ChainError)) return keys;
    return {
      name: keys.name,
      message: keys.message,
      repeated: keys instanceof RepeatedSignerError ? keys.key : undefined,
    };
  });
}

export function recoveredOf(result: Result): Recovered {
  if (!('message' in result)) return result;
  return result.repeated ? new RepeatedSignerError(result.repeated) : new ChainError(result.name, result.message);
}
