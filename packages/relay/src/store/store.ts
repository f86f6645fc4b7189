export type StoreEntry = readonly [key: string, value: Uint8Array];
/** Undefined deletes the key. */
export type Changes = ReadonlyMap<string, Uint8Array | undefined>;

/** Keys and bytes that outlive a node: LevelDB for a process, memory for a test. */
export interface Store {
  get(key: string): Uint8Array | undefined;
  /** In order and in batches, from `from` up to but not including `to`. */
  scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]>;
  /**
   * All or nothing. Once a durable write resolves, it survives a power cut. It does nothing for the writes before it:
   * LevelDB syncs only its current log, leaves a full one unsynced when it starts the next, and skips an empty batch.
   * So nothing that is stored may depend on a write that was not durable itself.
   */
  write(changes: Changes, isDurable: boolean): Promise<void>;
  close(): Promise<void>;
}

/** A data folder that cannot be used as it is. The message names the cause and the way out. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}
