import { allocate } from './heap';

/** A run of memory. */
export class Bytes {
  constructor(
    readonly start: usize,
    readonly size: u32,
  ) {}

  /** AssemblyScript keeps text as UTF-16, and the host takes UTF-8. */
  static ofAscii(text: string): Bytes {
    const start = allocate(text.length);
    for (let index = 0; index < text.length; index++) store<u8>(start + index, text.charCodeAt(index));
    return new Bytes(start, text.length);
  }
}
