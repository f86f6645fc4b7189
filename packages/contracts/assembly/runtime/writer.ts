import { Bytes } from './bytes';
import { allocate, reallocate } from './heap';
import { Name } from './name';

const FIRST_CAPACITY: u32 = 64;

/** Writes Antelope's binary form. */
export class Writer {
  start: usize = allocate(FIRST_CAPACITY);
  size: u32 = 0;
  private capacity: u32 = FIRST_CAPACITY;

  private append(size: u32): usize {
    const offset = this.size;
    this.size = offset + size;
    if (this.size > this.capacity) {
      this.capacity = 2 * this.size;
      this.start = reallocate(this.start, this.capacity);
    }
    return this.start + offset;
  }

  write<Integer>(value: Integer): Writer {
    store<Integer>(this.append(sizeof<Integer>()), value);
    return this;
  }

  name(name: Name): Writer {
    return this.write<Name>(name);
  }

  varuint32(value: u32): Writer {
    for (; value > 0x7f; value >>= 7) this.write<u8>(<u8>(value | 0x80));
    return this.write<u8>(<u8>value);
  }

  raw(bytes: Bytes): Writer {
    memory.copy(this.append(bytes.size), bytes.start, bytes.size);
    return this;
  }

  /** Bytes or text, after their length. */
  bytes(bytes: Bytes): Writer {
    return this.varuint32(bytes.size).raw(bytes);
  }

  finish(): Bytes {
    return new Bytes(this.start, this.size);
  }
}
