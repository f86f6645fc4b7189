import { CacheBudget, OrderedMap, packChanges, StoredState, unpackChanges } from '../../src/index.ts';

/** What a node does with its state's changes, over a map in place of pages. */
export class TestStore {
  seeks = 0;

  constructor(
    readonly records = new OrderedMap(),
    readonly waiting = [],
  ) {
    const seek = (key, step, isInclusive) => (this.seeks++, records.seek(key, step, isInclusive)?.key);
    this.stored = new StoredState({ get: (key) => records.get(key), seek }, new CacheBudget(2000));
  }

  open() {
    return this.stored.open(this.waiting);
  }

  finalize(state) {
    this.waiting.push(packChanges(state).packed);
    this.stored.add(state);
  }

  checkpoint() {
    for (const packed of this.waiting.splice(0)) {
      for (const [key, value] of unpackChanges(packed)) {
        if (value) this.records.set(key, value);
        else this.records.delete(key);
      }
    }
    this.stored.advance();
  }

  /** As a new process would find it. */
  reopened() {
    return new TestStore(this.records.clone(), [...this.waiting]);
  }
}
