export type StoreEntry = readonly [key: string, value: Uint8Array];
/** Undefined deletes the key. */
export type Changes = ReadonlyMap<string, Uint8Array | undefined>;

/** Keys and bytes that outlive a node: LevelDB for a process, memory for a test. */
export interface Store {
  get(key: string): Uint8Array | undefined;
  /** In order and in batches, from `from` up to but not including `to`. */
  scan(from: string, to: string): AsyncIterable<readonly StoreEntry[]>;
  /** All or nothing. Once a durable write resolves, it and every write before it survive a power cut. */
  write(changes: Changes, isDurable: boolean): Promise<void>;
  close(): Promise<void>;
}

/** A data folder that cannot be used as it is. The message names the cause and the way out. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}
