export interface Bounds {
  readonly maxCount: number;
  readonly maxBytes: number;
}

interface Held<Value> {
  readonly value: Value;
  readonly sizeBytes: number;
  readonly sequence: number;
}

/** Numbers every change, so that one cursor serves several logs. */
export class Sequence {
  last = 0;

  next(): number {
    return ++this.last;
  }
}

/** The values that changed last, bounded in number and in size. */
export class Recent<Key, Value> {
  /** A map keeps its order of insertion, which here is the order of change. */
  private readonly held = new Map<Key, Held<Value>>();
  sizeBytes = 0;

  constructor(
    private readonly sequence: Sequence,
    private readonly bounds: Bounds,
  ) {}

  get(key: Key): Value | undefined {
    return this.held.get(key)?.value;
  }

  /** Adds a value, or marks it as changed. The oldest make room. */
  put(key: Key, value: Value, sizeBytes = 0): void {
    this.delete(key);
    this.held.set(key, { value, sizeBytes, sequence: this.sequence.next() });
    this.sizeBytes += sizeBytes;
    for (const oldest of this.held.keys()) {
      if (this.held.size <= this.bounds.maxCount && this.sizeBytes <= this.bounds.maxBytes) break;
      this.delete(oldest);
    }
  }

  delete(key: Key): void {
    this.sizeBytes -= this.held.get(key)?.sizeBytes ?? 0;
    this.held.delete(key);
  }

  /** The newest `limit` of those that changed after `sequence`, oldest first. */
  after(sequence: number, limit = Infinity): Value[] {
    const values: Value[] = [];
    for (const held of this.held.values()) if (held.sequence > sequence) values.push(held.value);
    return values.slice(-limit);
  }
}
