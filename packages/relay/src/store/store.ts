export type StoreEntry = readonly [key: string, value: Uint8Array];
/** Undefined deletes the key. */
export type Changes = ReadonlyMap<string, Uint8Array | undefined>;
export type Records = ReadonlyMap<string, Uint8Array>;

/** Keys and bytes that outlive a node: LevelDB for a process, memory for a test. */
export interface Store {
  /** For messages. */
  readonly folder?: string;
  /**
   * Kept apart from the rest: the number of the last batch, and what the node has signed. It may fall behind in a power
   * cut, and reads 0 if it was lost.
   */
  readonly witness?: { read(): number; write(sequence: number, signed: Records): void };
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

/** Fills an empty store from one of the format before, which it only reads. */
export type Migration = (
  source: Store,
  target: Store,
  onProgress: (part: string, done: number) => void,
) => Promise<void>;

/** The records of a store as they will be once all that is staged is written. */
export interface Staging {
  get(key: string): Uint8Array | undefined;
  /** For a record that another one names, so that its absence is damage. */
  require(key: string): Uint8Array;
  /** Undefined deletes the key. */
  stage(key: string, value: Uint8Array | undefined): void;
  refuse(key: string, problem: string): never;
}

/** A data folder that cannot be used as it is. The message names the cause and the way out. */
export class StoreError extends Error {
  override readonly name: string = 'StoreError';
}

/**
 * A stored record is not what was written. This is no ChainError on purpose: it says nothing about the transaction or
 * the block that met it, so no contract, `onblock` or judgement of a peer may take it for a refusal.
 */
export class DamageError extends StoreError {
  override readonly name = 'DamageError';
  readonly code = 'store_damaged';

  constructor(
    folder: string | undefined,
    readonly key: string,
    readonly finding: string,
  ) {
    const repair = `oribi node --repair${folder === undefined ? '' : ` --data-dir ${folder}`}`;
    super(`${folder ?? 'the store'} is damaged: ${finding}. Stop its node, and run "${repair}".`);
  }
}
