import { Reader } from '../binary/reader.ts';
import { refuse } from '../error.ts';
import { KIB, MAX_ABI_DECODED_CHARACTERS } from '../limits.ts';

const CHARACTERS_PER_BYTE = 256;

/** A reader that also keeps what is made of its bytes in proportion to them. */
export class DataReader extends Reader {
  private spentCharacters = 0;

  spend(characters: number): void {
    const limit = Math.min(MAX_ABI_DECODED_CHARACTERS, 64 * KIB + CHARACTERS_PER_BYTE * this.source.length);
    if ((this.spentCharacters += characters) <= limit) return;
    refuse('unpack_exception', `${this.source.length} bytes decode to more than the limit of ${limit} characters`);
  }
}
