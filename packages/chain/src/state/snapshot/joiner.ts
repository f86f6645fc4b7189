// A snapshot spreads an account over four sections, each in any order. Sorted by key, the parts of a record stand
// together, so they are joined and checked against each other with no map of all accounts.
import { type Codec, decode, encode, type Name, slotToMs, ZERO_CHECKSUM } from '@oribi/protocol';
import type { ByteString } from '../keys.ts';
import { KIND_NAMES, type KindName, RECORD_KINDS } from '../kinds.ts';
import { accountCodec, codeCodec, permissionCodec, usageCodec } from '../records.ts';
import { accountRow, limitsRow, metadataRow, PRIVILEGED_FLAG, type Section, usageRow } from './layout.ts';
import type { EntrySink } from './table-loader.ts';

/** Sections that contradict each other, or themselves. */
export class InconsistentSnapshotError extends Error {
  constructor(
    readonly section: Section,
    message: string,
  ) {
    super(message);
  }
}

/** It sorts before every character of a name or a digest, so a record's parts stand where the record will. */
const PART_MARK = '\0';

export const partKey = (kind: 'accounts' | 'usage' | 'codes', key: string, part: string): ByteString =>
  RECORD_KINDS[kind].letter + key + PART_MARK + part;

const KIND_OF_LETTER = new Map(KIND_NAMES.map((kind) => [RECORD_KINDS[kind].letter, kind]));

/** For the kinds whose keys a snapshot could repeat. */
const SECTION_OF_KIND: Partial<Record<KindName, Section>> = {
  abis: 'accounts',
  codes: 'codes',
  leakedRam: 'ramCorrections',
  links: 'links',
  permissions: 'permissions',
  rows: 'rows',
  scheduled: 'scheduled',
  secondaryKeys: 'tables',
  tables: 'tables',
};

export class RecordJoiner {
  private lastKey = '';
  /** The record whose parts are being gathered, or the account whose permissions are. */
  private open: { readonly kind: KindName; readonly key: string } | undefined;
  private readonly parts = new Map<string, Uint8Array>();
  private readonly parents = new Map<Name, Name>();
  /** The accounts that the code at hand says run it, less those that were met. */
  private usersLeft = 0;

  /** The sink may keep the values. */
  constructor(private readonly sink: EntrySink) {}

  /** In the order of the keys. */
  add(key: ByteString, value: Uint8Array): void {
    const kind = KIND_OF_LETTER.get(key[0]!);
    if (key === this.lastKey) return kind && this.refuseRepeated(kind, key);
    this.lastKey = key;
    if (kind === 'accounts' || kind === 'usage' || kind === 'codes') return this.addPart(kind, key, value);
    if (kind === 'permissions') {
      const { account, name, parent } = decode(permissionCodec, value);
      this.turnTo(kind, account);
      this.parents.set(name, parent);
    } else if (this.open) this.finish();
    this.sink(key, value);
  }

  private refuseRepeated(kind: KindName, key: ByteString): never {
    const [record, part] = key.slice(1).split(PART_MARK);
    if (kind === 'accounts' || kind === 'usage')
      throw new InconsistentSnapshotError(part as Section, `it has ${record} twice`);
    const shown = /^[ -~]+$/.test(key) ? key.slice(1) : Buffer.from(key.slice(1), 'latin1').toString('hex');
    throw new InconsistentSnapshotError(
      SECTION_OF_KIND[kind] ?? 'accounts',
      `two of its ${kind} have the key ${shown}`,
    );
  }

  private addPart(kind: KindName, key: ByteString, value: Uint8Array): void {
    const [record, part] = key.slice(1).split(PART_MARK);
    this.turnTo(kind, record!);
    if (kind !== 'codes') this.parts.set(part!, value);
    else if (part !== undefined) this.usersLeft--;
    else {
      this.usersLeft = decode(codeCodec, value).accountCount;
      this.sink(key, value);
    }
  }

  private turnTo(kind: KindName, key: string): void {
    if (this.open?.kind === kind && this.open.key === key) return;
    this.finish();
    this.open = { kind, key };
  }

  /** Call it after the last entry too. */
  finish(): void {
    if (!this.open) return;
    const { kind, key } = this.open;
    if (kind === 'accounts') this.sink(RECORD_KINDS.accounts.letter + key, this.joinAccount());
    else if (kind === 'usage') this.sink(RECORD_KINDS.usage.letter + key, this.joinUsage());
    else if (kind === 'permissions') this.checkParents(key);
    else if (this.usersLeft !== 0)
      throw new InconsistentSnapshotError('codes', `the code ${key} is missing, or miscounts the accounts that run it`);
    this.open = undefined;
    this.parts.clear();
    this.parents.clear();
  }

  private part<Row>(section: Section, codec: Codec<Row>): Row {
    const bytes = this.parts.get(section);
    if (!bytes) throw new InconsistentSnapshotError(section, `it lacks ${this.open!.key}, which other sections have`);
    return decode(codec, bytes);
  }

  private joinAccount(): Uint8Array {
    const { flags, codeHash, codeUpdatedMs, codeSequence, abiSequence } = this.part('metadata', metadataRow);
    return encode(accountCodec, {
      createdMs: slotToMs(this.part('accounts', accountRow).createdSlot),
      isPrivileged: (flags & PRIVILEGED_FLAG) !== 0,
      codeHash: codeHash === ZERO_CHECKSUM ? undefined : codeHash,
      codeUpdatedMs,
      codeSequence,
      abiSequence,
      limits: this.part('limits', limitsRow),
    });
  }

  private joinUsage(): Uint8Array {
    const { receivedActions, authorizedActions } = this.part('metadata', metadataRow);
    const { net, cpu, ramBytes } = this.part('usage', usageRow);
    const wasBilled = [net, cpu].some(({ lastOrdinal, valueEx, consumed }) => lastOrdinal || valueEx || consumed);
    const bandwidth = wasBilled ? { net, cpu } : undefined;
    return encode(usageCodec, { ramBytes, receivedActions, authorizedActions, bandwidth });
  }

  /** A check of authority climbs to the root, and would never end in a circle. */
  private checkParents(account: Name): void {
    const rooted = new Set<Name>(['']);
    for (const name of this.parents.keys()) {
      const path = new Set<Name>();
      for (let at: Name | undefined = name; !rooted.has(at!); at = this.parents.get(at)) {
        if (at === undefined || path.has(at))
          throw new InconsistentSnapshotError('permissions', `the parents of ${account}@${name} lead to no root`);
        path.add(at);
      }
      for (const step of path) rooted.add(step);
    }
  }
}
