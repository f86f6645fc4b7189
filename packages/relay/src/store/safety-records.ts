import { type SafetyRecord, safetyRecordCodec } from '@oribi/consensus';
import { type BlsPublicKey, decode, encode } from '@oribi/protocol';
import { KEYS } from './keys.ts';
import type { WriteQueue } from './write-queue.ts';

/** The last vote and the lock of each finalizer key that has voted on this node. One stays when its key is taken away. */
export class SafetyRecords {
  constructor(private readonly queue: WriteQueue) {}

  get(key: BlsPublicKey): SafetyRecord | undefined {
    const stored = this.queue.get(KEYS.safetyRecord(key));
    return stored && decode(safetyRecordCodec, stored);
  }

  /** Reads see it at once. It is on disk when `sync` has resolved. */
  stage(key: BlsPublicKey, record: SafetyRecord): void {
    this.queue.stage(KEYS.safetyRecord(key), encode(safetyRecordCodec, record));
  }

  sync(): Promise<void> {
    return this.queue.flush();
  }
}
