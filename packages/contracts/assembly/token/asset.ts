import { Reader } from '../runtime/reader';
import { Writer } from '../runtime/writer';

/** The count of decimals in the lowest byte, and above it up to seven capital letters. */
export type TokenSymbol = u64;

const MAX_AMOUNT: i64 = (1 << 62) - 1;
const LETTER_A: u8 = 65;
const LETTER_Z: u8 = 90;

/** The letters without the decimals: the key of a token's rows. */
export function codeOf(symbol: TokenSymbol): u64 {
  return symbol >> 8;
}

export function isValidSymbol(symbol: TokenSymbol): bool {
  let rest = codeOf(symbol);
  do {
    if (<u8>rest < LETTER_A || <u8>rest > LETTER_Z) return false;
    rest >>= 8;
  } while (rest != 0);
  return true;
}

export class Asset {
  constructor(
    public amount: i64,
    readonly symbol: TokenSymbol,
  ) {}

  static read(reader: Reader): Asset {
    const amount = reader.read<i64>();
    return new Asset(amount, reader.read<TokenSymbol>());
  }

  write(writer: Writer): Writer {
    return writer.write<i64>(this.amount).write<TokenSymbol>(this.symbol);
  }

  get isValid(): bool {
    return this.amount >= -MAX_AMOUNT && this.amount <= MAX_AMOUNT && isValidSymbol(this.symbol);
  }
}
