import { quoted, refuse } from './error.ts';
import { MAX_JSON_NESTING } from './limits.ts';

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /(\/\/|#\s)[^\n]*|\/\*[^]*?\*\//y;
const NUMBER = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const KEYWORD = /true|false|null/y;
const BARE_WORD = /[^\s"'`‘’‚“”„,:[\]{}]+/y;
const ESCAPE = /\\(u[0-9a-fA-F]{4}|["\\/bfnrt])/y;
const CURLY_QUOTE = /[‘’‚“”„]/;
/** What Chinese, Japanese and Arabic keyboards type for JSON's punctuation. */
const LOOK_ALIKES = new Map(
  Object.entries({
    '，': ',',
    '、': ',',
    '､': ',',
    '،': ',',
    '：': ':',
    '［': '[',
    '］': ']',
    '｛': '{',
    '｝': '}',
    '＂': '"',
    '＇': "'",
  }),
);
const INVISIBLE = /[\u200b\u2060]/;
/** JSON has no comments, so people write them as fields, and often more than one. */
const COMMENT_KEY = /^(\/\/|#|_+comment)/i;
const KEYWORDS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));

/** The slow, careful reader behind `parseJson` and `parseRelaxedJson`. */
export class JsonParser {
  private at = 0;
  private readonly isRelaxed: boolean;

  constructor(
    private readonly text: string,
    dialect: 'strict' | 'relaxed',
  ) {
    this.isRelaxed = dialect === 'relaxed';
  }

  parse(): unknown {
    const value = this.value(1);
    return this.peek() === undefined ? value : this.unexpected('the end');
  }

  private value(depth: number): unknown {
    const first = this.peek();
    if (first === '[' || first === '{') {
      if (depth > MAX_JSON_NESTING) this.fail(`it nests ${depth} deep, and the limit is ${MAX_JSON_NESTING}`);
      if (first === '[') return this.items(']', () => this.value(depth + 1));
      return this.object(depth);
    }
    if (this.isQuote(first)) return this.string();
    const word = (this.isRelaxed ? this.bareWord() : (this.take(KEYWORD) ?? this.take(NUMBER))) ?? '';
    if (word === '') this.unexpected('a value');
    return KEYWORDS.has(word) ? KEYWORDS.get(word) : this.numberOrText(word);
  }

  /** A bare word stays text unless a number spells it the same way, so the memo 007 keeps its zeros. */
  private numberOrText(word: string): number | string {
    const number = Number(word);
    if (/^-?\d+$/.test(word) && !Number.isSafeInteger(number)) return word;
    return !this.isRelaxed || (Number.isFinite(number) && String(number) === word) ? number : word;
  }

  /** A look-alike of a comma or a colon may be meant as one, or as part of the word. */
  private bareWord(): string | undefined {
    const start = this.at;
    const word = this.take(BARE_WORD);
    const stray = word?.split('').findIndex((character) => LOOK_ALIKES.has(character) || INVISIBLE.test(character));
    if (stray === undefined || stray < 0) return word;
    this.at = start + stray;
    return this.unexpected('a value');
  }

  /** Strict JSON keeps the last of two fields with one name, as `JSON.parse` does. From a person that is a slip. */
  private object(depth: number): unknown {
    const fields = new Map<string, unknown>();
    this.items('}', () => {
      const start = this.at;
      const [key, value] = [this.key(), this.value(depth + 1)];
      const isTwice = this.isRelaxed && fields.has(key) && !COMMENT_KEY.test(key);
      if (isTwice && JSON.stringify(fields.get(key)) !== JSON.stringify(value)) {
        this.at = start;
        this.fail(`the field ${quoted(key)} is given twice`);
      }
      fields.set(key, value);
    });
    return Object.fromEntries(fields);
  }

  /**
   * Relaxed JSON may leave commas out. But where others stand, or no space either, a bare word beside the gap is more
   * likely a piece of one text, as in `[alice, thanks a lot]`.
   */
  private items<T>(close: ']' | '}', item: () => T): T[] {
    const items: T[] = [];
    let isGapRefused = false;
    let doubtfulGap: number | undefined;
    this.at++;
    for (let end = this.at; this.peek() !== close; end = this.at) {
      if (items.length > 0) {
        if (this.peek() === ',') {
          isGapRefused = true;
          this.at++;
        } else if (!this.isRelaxed || /[\]}:]|^$/.test(this.peek() ?? '')) this.unexpected(`a comma or ${close}`);
        else if (this.isGapAtBareWord(end, close)) {
          doubtfulGap ??= this.at;
          isGapRefused ||= end === this.at;
        }
        if (this.isRelaxed && this.peek() === close) break;
      }
      this.peek();
      items.push(item());
    }
    if (isGapRefused && doubtfulGap !== undefined) {
      this.at = doubtfulGap;
      this.fail('a comma is missing here, or else text of several words needs quotes around it');
    }
    this.at++;
    return items;
  }

  /** The gap runs from `end` to here. A line break parts values as well as a comma, and a key is no piece of a value. */
  private isGapAtBareWord(end: number, close: string): boolean {
    if (this.text.slice(end, this.at).includes('\n')) return false;
    const [before, after] = [this.text[end - 1]!, this.text[this.at]!];
    const [isAfterWord, isBeforeWord] = [!/["'\]}]/.test(before), !/["'[{]/.test(after)];
    return close === '}' ? isAfterWord && isBeforeWord : isAfterWord || isBeforeWord;
  }

  private key(): string {
    const key = this.isQuote(this.peek()) ? this.string() : this.isRelaxed ? this.bareWord() : undefined;
    if (key === undefined) this.unexpected('a name in quotes');
    if (this.peek() !== ':') this.unexpected('a colon');
    this.at++;
    return key;
  }

  private string(): string {
    const start = this.at;
    const quote = this.text[this.at++];
    let value = '';
    for (let from = this.at; ;) {
      const character = this.text[this.at];
      if (character === undefined || character === '\n') this.unclosed(start);
      if (character === quote) return value + this.text.slice(from, this.at++);
      if (character === '\\') {
        value += this.text.slice(from, this.at) + this.escape();
        from = this.at;
      } else if (character < ' ' && !this.isRelaxed) this.unexpected('an escape such as \\t');
      else this.at++;
    }
  }

  private escape(): string {
    const escape = this.take(ESCAPE);
    if (escape) return JSON.parse(`"${escape}"`) as string;
    if (this.isRelaxed && this.take(/\\'/y)) return "'";
    return this.fail(`${quoted(this.text.slice(this.at, this.at + 2))} is not an escape`);
  }

  private isQuote(character: string | undefined): boolean {
    return character === '"' || (this.isRelaxed && character === "'");
  }

  /** The next character that is not space, or in relaxed JSON a comment. */
  private peek(): string | undefined {
    do this.take(SPACE);
    while (this.isRelaxed && this.take(COMMENT));
    return this.text[this.at];
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  private unclosed(start: number): never {
    const curly = this.text.slice(start, this.at).search(CURLY_QUOTE);
    this.at = start + Math.max(curly, 0);
    return curly < 0 ? this.fail('this quote is never closed') : this.unexpected('a quote');
  }

  private unexpected(wanted: string): never {
    const found = this.text[this.at];
    if (found === undefined) this.fail(`expected ${wanted}, but the text ends`);
    if (CURLY_QUOTE.test(found)) this.fail(`${found} is a curly quote, as web pages have; type a straight " instead`);
    const meant = LOOK_ALIKES.get(found);
    if (meant) this.fail(`${found} is not JSON's ${meant}; type that instead, or put text that has it in quotes`);
    if (INVISIBLE.test(found)) this.fail('there is an invisible character here, as web pages have; remove it');
    if (found === '\u00a0') this.fail('this is a no-break space, as web pages have; type a plain one instead');
    this.fail(`expected ${wanted}, but found ${quoted(found)}`);
  }

  private fail(reason: string): never {
    const lines = this.text.slice(0, this.at).split('\n');
    refuse('parse_error_exception', `bad JSON at line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${reason}`);
  }
}
