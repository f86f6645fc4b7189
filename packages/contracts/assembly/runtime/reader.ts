import { Bytes } from './bytes';
import { check } from './check';
import { Name } from './name';

/** Reads Antelope's binary form. It refuses short data in the words of a contract built with CDT. */
export class Reader {
  private readonly end: usize;

  constructor(
    public position: usize,
    size: u32,
  ) {
    this.end = position + size;
  }

  static of(bytes: Bytes): Reader {
    return new Reader(bytes.start, bytes.size);
  }

  get remaining(): u32 {
    return <u32>(this.end - this.position);
  }

  /** Steps over `size` bytes, and returns where they start. */
  take(size: u32): usize {
    check(size <= this.remaining, 'datastream attempted to read past the end');
    const start = this.position;
    this.position = start + size;
    return start;
  }

  read<Integer>(): Integer {
    return load<Integer>(this.take(sizeof<Integer>()));
  }

  name(): Name {
    return this.read<Name>();
  }

  varuint32(): u32 {
    let value: u32 = 0;
    let byte: u32 = 0x80;
    for (let shift: u32 = 0; byte & 0x80; shift += 7) {
      check(this.remaining > 0, 'get'); // All that CDT says when a length is cut short.
      byte = this.read<u8>();
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  /** Bytes or text, after their length. */
  bytes(): Bytes {
    const size = this.varuint32();
    return new Bytes(this.take(size), size);
  }

  /** What was read since the position `start`. */
  since(start: usize): Bytes {
    return new Bytes(start, <u32>(this.position - start));
  }

  rest(): Bytes {
    return this.since(this.take(this.remaining));
  }
}
