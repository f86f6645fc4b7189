// The state's part of the migration from format 1, which kept each record under its kind's letter, and no index.
import { codecs, decode } from '@oribi/protocol';
import type { ByteString } from './keys.ts';
import { KIND_NAMES, type KindName, RECORD_KINDS, type RecordKind, type ValueOf } from './kinds.ts';
import { type Account, FORMAT_1_GLOBALS, type Globals } from './records.ts';
import { type StoredChange, storedFormOf } from './stored-state.ts';

type Format1Globals = Pick<Globals, keyof typeof FORMAT_1_GLOBALS>;

/**
 * Turns the records of format 1 into today's. Whatever format 1 lacked gets its first value here: beside the record
 * that it belongs to, or in `finish` if the chain has just one. If a kind's codec changes, its earlier one moves here.
 */
export class Format1State {
  private readonly kindOfLetter = new Map(KIND_NAMES.map((kind) => [RECORD_KINDS[kind].letter, kind]));
  private globals: Format1Globals | undefined;
  private totalRamBytes = 0n;

  /** What one record becomes. They come in the order of their keys. */
  upgrade(storedKey: ByteString, bytes: Uint8Array): StoredChange[] {
    const [kind, key] = [this.kindOfLetter.get(storedKey[0]!)!, storedKey.slice(1)];
    if (kind === 'globals') {
      this.globals = decode(codecs.struct<Format1Globals>(FORMAT_1_GLOBALS), bytes);
      return [];
    }
    const value = decode((RECORD_KINDS[kind] as RecordKind).codec, bytes) as ValueOf<KindName>;
    if (kind === 'accounts') return this.upgradeAccount(key, value);
    return storedFormOf(kind, key, value);
  }

  private upgradeAccount(name: string, account: Account): StoredChange[] {
    if (account.limits.ramBytes > 0n) this.totalRamBytes += account.limits.ramBytes;
    return storedFormOf('accounts', name, account);
  }

  /** The records that can be made only once all have been seen. */
  finish(): StoredChange[] {
    return storedFormOf('globals', '', { ...this.globals!, totalRamBytes: this.totalRamBytes });
  }
}
