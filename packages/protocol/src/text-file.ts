import { refuse } from './error.ts';

const ADVICE = 'save it as UTF-8';

function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    refuse('parse_error_exception', `it is UTF-32, or not text; ${ADVICE}`);
  }
  // Without a mark, the zero byte of a leading ASCII character tells the order.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A text file's content, whichever editor saved it: UTF-8 or UTF-16, with or without a BOM. Lines end in `\n`. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    refuse('parse_error_exception', `line ${line} is not valid ${encoding.toUpperCase()}; ${ADVICE}`);
  }
  if (text.includes('\0')) refuse('parse_error_exception', 'it has a zero byte, so it is not text');
  return text.replace(/\r\n?/g, '\n');
}

const STEERS_TERMINAL = /(?![\n\t])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
/** Line breaks and tabs too, and what is invisible, so that two names that differ do not look alike. */
const UNFIT_FOR_A_LINE = /[\p{C}\p{Zl}\p{Zp}]/gu;

/**
 * Text that cannot steer a terminal: control and bidirectional characters show as `\u001b`. Newlines and tabs stay.
 * The escapes are JSON's, so JSON keeps its meaning.
 */
export function printable(text: string): string {
  return text.replace(STEERS_TERMINAL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For text that must stay within one line and not grow, such as a peer's name: `mark` stands for each unfit character. */
export function printableLine(text: string, maxCharacters = Infinity, mark = '?'): string {
  const short = text.length > maxCharacters ? `${text.slice(0, maxCharacters - 1)}…` : text;
  return short.replace(UNFIT_FOR_A_LINE, mark);
}
