import { Cache, type CacheBudget, type RecordStore, type Step, type StoredChange } from '@oribi/chain';
import { codecs } from '@oribi/protocol';
import { Page, type PageEntry } from './page.ts';
import type { Staging } from './store.ts';

/** A change to one record writes its whole leaf again, so pages are small. */
const MAX_PAGE_ENTRIES = 64;
const MAX_PAGE_BYTES = 4096;
/** What V8 takes for a page's object, its Buffer and that one's memory. */
const PAGE_OBJECT_BYTES = 300;
const ID_BYTES = 6;

/** All of a tree that is not in its pages. */
export interface TreeRoot {
  /** 0 for an empty tree. */
  readonly rootId: number;
  readonly rootVersion: number;
  readonly lastId: number;
  /** Counts the updates. */
  readonly version: number;
}

export const EMPTY_TREE: TreeRoot = { rootId: 0, rootVersion: 0, lastId: 0, version: 0 };

const { safeInt64, struct, uint32 } = codecs;
export const treeRootCodec = struct<TreeRoot>({
  rootId: safeInt64,
  rootVersion: uint32,
  lastId: safeInt64,
  version: uint32,
});

const sizeOf = ([key, value]: PageEntry): number => key.length + value.length;

/** Into even parts that each fit a page. A value that is larger than a page gets one to itself. */
function split(entries: readonly PageEntry[]): PageEntry[][] {
  const allBytes = entries.reduce((sum, entry) => sum + Math.min(sizeOf(entry), MAX_PAGE_BYTES), 0);
  const maxCount = entries.length / Math.ceil(entries.length / MAX_PAGE_ENTRIES);
  const maxBytes = allBytes / Math.ceil(allBytes / MAX_PAGE_BYTES);
  const parts: PageEntry[][] = [];
  let partBytes = Infinity;
  for (const entry of entries) {
    if (partBytes >= maxBytes || !parts.length || parts.at(-1)!.length >= maxCount || sizeOf(entry) > MAX_PAGE_BYTES) {
      parts.push([]);
      partBytes = 0;
    }
    parts.at(-1)!.push(entry);
    partBytes += sizeOf(entry);
  }
  return parts;
}

function merge(leaf: Page | undefined, changes: readonly StoredChange[]): PageEntry[] {
  const entries: PageEntry[] = [];
  let index = 0;
  for (const change of changes) {
    const found = leaf?.search(change[0]) ?? ~0;
    for (const end = found < 0 ? ~found : found; index < end; index++) entries.push(leaf!.entryAt(index));
    if (found >= 0) index++;
    if (change[1]) entries.push(change as PageEntry);
  }
  for (; leaf && index < leaf.count; index++) entries.push(leaf.entryAt(index));
  return entries;
}

/** Of a branch, whose keys are the first of each child: the child that a key belongs in. */
function childFor(branch: Page, key: string): number {
  const found = branch.search(key);
  return found >= 0 ? found : Math.max(~found - 1, 0);
}

/**
 * A B+ tree whose pages are a store's values. LevelDB can look a key up at once but cannot seek at once, and this
 * makes a seek out of look-ups. It also makes absence provable: a branch names each child with the version that it
 * must have, so a page that is lost or has gone back is damage, and never a key that is not there.
 *
 * Pages are written over in place, all in one batch. They are not padded, so sparse ones are not worth joining.
 */
export class PageTree implements RecordStore {
  private readonly cache: Cache<number, Page>;
  private lastId = 0;

  constructor(
    private readonly staging: Staging,
    private readonly keyOfPage: (id: number) => string,
    budget: CacheBudget,
    public root: TreeRoot,
  ) {
    this.cache = new Cache(budget);
  }

  private load(id: number, version: number): Page {
    const cached = this.cache.find(id);
    if (cached) return cached.value;
    const key = this.keyOfPage(id);
    const page = new Page(this.staging.require(key));
    if (page.version !== version) this.staging.refuse(key, 'is not the one that was last written');
    this.cache.set(id, page, page.bytes.length + PAGE_OBJECT_BYTES);
    return page;
  }

  private loadRoot(): Page | undefined {
    return this.root.rootId === 0 ? undefined : this.load(this.root.rootId, this.root.rootVersion);
  }

  private childId(branch: Page, index: number): number {
    return branch.bytes.readUIntLE(branch.valueStartOf(index), ID_BYTES);
  }

  private child(branch: Page, index: number): Page {
    return this.load(this.childId(branch, index), branch.bytes.readUInt32LE(branch.valueStartOf(index) + ID_BYTES));
  }

  get(key: string): Uint8Array | undefined {
    let page = this.loadRoot();
    if (!page) return undefined;
    while (!page.isLeaf) page = this.child(page, childFor(page, key));
    const found = page.search(key);
    return found < 0 ? undefined : page.valueAt(found);
  }

  seek(key: string, step: Step, isInclusive: boolean): string | undefined {
    let page = this.loadRoot();
    if (!page) return undefined;
    // Going down never leaves the child that was chosen, and going up finds the next one's first key in the branch.
    let above: Page | undefined;
    let aboveIndex = 0;
    for (;;) {
      const found = page.search(key);
      if (found >= 0 && isInclusive) return key;
      const [before, after] = found >= 0 ? [found - 1, found + 1] : [~found - 1, ~found];
      if (step < 0 && before < 0) return undefined;
      if (step < 0 && page.isLeaf) return page.keyAt(before);
      if (after < page.count) [above, aboveIndex] = [page, after];
      if (step > 0 && (page.isLeaf || after === 0)) return above?.keyAt(aboveIndex);
      page = this.child(page, step > 0 ? after - 1 : before);
    }
  }

  /** Reads every page, for the damage that this would meet. */
  readAll(page = this.loadRoot()): void {
    for (let index = 0; page && !page.isLeaf && index < page.count; index++) this.readAll(this.child(page, index));
  }

  /** Stages the pages that these changes touch. `root` must go into the same batch. */
  update(changes: ReadonlyMap<string, Uint8Array | undefined>): void {
    this.updateInOrder([...changes.keys()].sort().map((key): StoredChange => [key, changes.get(key)]));
  }

  /** As `update`, for changes whose keys rise strictly. */
  updateInOrder(sorted: readonly StoredChange[]): void {
    if (sorted.length === 0) return;
    const version = (this.root.version + 1) >>> 0;
    this.lastId = this.root.lastId;
    let top = this.rewrite(this.root.rootId, this.loadRoot(), sorted, version);
    while (top.length > 1) top = this.write(0, top, false, version);
    this.root = { rootId: 0, rootVersion: 0, lastId: this.lastId, version };
    if (top.length === 0) return;
    let [rootId, rootVersion] = [Buffer.from(top[0]![1]).readUIntLE(0, ID_BYTES), version];
    for (let page = this.load(rootId, version); !page.isLeaf && page.count === 1; rootVersion = page.version) {
      this.remove(rootId);
      [rootId, page] = [this.childId(page, 0), this.child(page, 0)];
    }
    this.root = { ...this.root, rootId, rootVersion };
  }

  /** Returns the entries that stand for the page in its parent from now on: none if it is empty, more if it split. */
  private rewrite(id: number, page: Page | undefined, changes: readonly StoredChange[], version: number): PageEntry[] {
    if (!page || page.isLeaf) return this.write(id, merge(page, changes), true, version);
    const entries: PageEntry[] = [];
    let [index, start] = [0, 0];
    while (start < changes.length) {
      const changed = childFor(page, changes[start]![0]);
      const limit = changed + 1 < page.count ? page.keyAt(changed + 1) : undefined;
      let end = start + 1;
      while (end < changes.length && (limit === undefined || changes[end]![0] < limit)) end++;
      for (; index < changed; index++) entries.push(page.entryAt(index));
      const child = this.child(page, changed);
      for (const entry of this.rewrite(this.childId(page, changed), child, changes.slice(start, end), version))
        entries.push(entry);
      [index, start] = [changed + 1, end];
    }
    for (; index < page.count; index++) entries.push(page.entryAt(index));
    return this.write(id, entries, false, version);
  }

  /** The first part keeps the id, unless that is 0. */
  private write(firstId: number, entries: readonly PageEntry[], isLeaf: boolean, version: number): PageEntry[] {
    if (entries.length === 0 && firstId !== 0) this.remove(firstId);
    return split(entries).map((part, index) => {
      const id = (index === 0 && firstId) || ++this.lastId;
      const page = Page.of(part, isLeaf, version);
      this.staging.stage(this.keyOfPage(id), page.bytes);
      this.cache.delete(id);
      const pointer = Buffer.allocUnsafe(ID_BYTES + 4);
      pointer.writeUInt32LE(version, pointer.writeUIntLE(id, 0, ID_BYTES));
      return [part[0]![0], pointer];
    });
  }

  private remove(id: number): void {
    this.staging.stage(this.keyOfPage(id), undefined);
    this.cache.delete(id);
  }
}
