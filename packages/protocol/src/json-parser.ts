import { quoted, refuse } from './error.ts';
import { MAX_JSON_NESTING } from './limits.ts';

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /(\/\/|#\s)[^\n]*|\/\*[^]*?\*\//y;
const NUMBER = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const KEYWORD = /true|false|null/y;
const BARE_WORD = /[^\s"'`‘’‚“”„,:[\]{}]+/y;
const ESCAPE = /\\(u[0-9a-fA-F]{4}|["\\/bfnrt])/y;
const CURLY_QUOTE = /[‘’‚“”„]/;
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
      return Object.fromEntries(this.items('}', () => [this.key(), this.value(depth + 1)] as const));
    }
    if (this.isQuote(first)) return this.string();
    const word = (this.isRelaxed ? this.take(BARE_WORD) : (this.take(KEYWORD) ?? this.take(NUMBER))) ?? '';
    if (word === '') this.unexpected('a value');
    return KEYWORDS.has(word) ? KEYWORDS.get(word) : this.numberOrText(word);
  }

  /** A bare word stays text unless a number spells it the same way, so the memo 007 keeps its zeros. */
  private numberOrText(word: string): number | string {
    const number = Number(word);
    if (/^-?\d+$/.test(word) && !Number.isSafeInteger(number)) return word;
    return !this.isRelaxed || (Number.isFinite(number) && String(number) === word) ? number : word;
  }

  private items<T>(close: ']' | '}', item: () => T): T[] {
    const items: T[] = [];
    for (this.at++; this.peek() !== close;) {
      if (items.length > 0) {
        if (this.peek() === ',') this.at++;
        else if (!this.isRelaxed || /[\]}:]|^$/.test(this.peek() ?? '')) this.unexpected(`a comma or ${close}`);
        if (this.isRelaxed && this.peek() === close) break;
      }
      items.push(item());
    }
    this.at++;
    return items;
  }

  private key(): string {
    const key = this.isQuote(this.peek()) ? this.string() : this.isRelaxed ? this.take(BARE_WORD) : undefined;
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
    if (found === '\u00a0') this.fail('this is a no-break space, as web pages have; type a plain one instead');
    this.fail(`expected ${wanted}, but found ${quoted(found)}`);
  }

  private fail(reason: string): never {
    const lines = this.text.slice(0, this.at).split('\n');
    refuse('parse_error_exception', `bad JSON at line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${reason}`);
  }
}
