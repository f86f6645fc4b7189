// Format 1 had no checksums, one key for each record of the state, and no index of accounts' actions.
import { ACCOUNT_BUCKETS, Format1State } from '@oribi/chain';
import { headerStateCodec } from '@oribi/consensus';
import { decode, toHex } from '@oribi/protocol';
import { Archive } from './archive.ts';
import { KEYS, NUMBER_DIGITS } from './keys.ts';
import type { Migration, StoreEntry } from './store.ts';

/** The state's tree is updated this many entries at a time. An index's entries are scattered, and share pages. */
const ENTRIES_PER_UPDATE = 100_000;

export const migrate: Migration = async (source, target, onProgress) => {
  const archive = new Archive(target);
  const { queue, history, stateTree } = archive;
  const root = source.get('h');
  // A crash during the first start leaves a store with nothing in it.
  if (!root) return;

  async function copy(part: string, letter: string, take: (entry: StoreEntry) => void): Promise<void> {
    let done = 0;
    for await (const batch of source.scan(letter, `${letter}\uffff`)) {
      for (const entry of batch) take(entry);
      await queue.flush();
      onProgress(part, (done += batch.length));
    }
  }

  await copy('genesis', 'g', ([, value]) => queue.stage(KEYS.genesis, value));
  await copy('watermarks', 'w', ([key, value]) => queue.stage(KEYS.watermark(key.slice(1)), value));
  await copy('blocks', 'b', ([key, value]) => queue.stage(KEYS.block(key.slice(1)), value));
  await copy('traces', 'f', ([key, id]) => {
    const record = source.get(`t${key.slice(1)}`);
    archive.putFinal(toHex(id), record && { record, buckets: new Map() });
  });
  await copy('history', 'x', ([key, content]) =>
    history.add(parseInt(key.slice(-NUMBER_DIGITS), 16), [[key.slice(1, -NUMBER_DIGITS), content]]),
  );
  // One bucket at a time, so that only a 256th of the index is in memory.
  for (const bucket of ACCOUNT_BUCKETS) {
    history.checkpoint([bucket]);
    if (queue.unwrittenBytes > 0) await queue.flush();
  }

  const state = new Format1State();
  const entries = new Map<string, Uint8Array | undefined>();
  await copy('state', 's', ([key, value]) => {
    for (const [newKey, newValue] of state.upgrade(key.slice(1), value)) entries.set(newKey, newValue);
    if (entries.size < ENTRIES_PER_UPDATE) return;
    stateTree.update(entries);
    entries.clear();
  });
  for (const [key, value] of state.finish()) entries.set(key, value);
  stateTree.update(entries);
  archive.startAt(decode(headerStateCodec, root));
  await queue.flush();
};
