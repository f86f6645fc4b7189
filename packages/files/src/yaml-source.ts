import { messageOf, OribiError } from '@oribi/protocol';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Tags } from 'yaml';

const CURLY_QUOTE = /[‘’“”]/;

/** What comes along when YAML is copied from a web page, and is hard to see. */
function hintAboutPasting(line: string): string {
  const curly = CURLY_QUOTE.exec(line)?.[0];
  if (curly) return ` (${curly} is a curly quote, as web pages have; YAML needs straight ones)`;
  if (line.includes('\u00a0')) return ' (the line has a no-break space, as web pages have; YAML needs plain ones)';
  return line.startsWith('```') ? ' (``` belongs to Markdown: remove those lines)' : '';
}

export type Path = readonly PropertyKey[];

/** A user's YAML, which knows where each of its values stands. A fault is reported as `name:line:column: …`. */
export class YamlSource {
  readonly content: unknown;
  private readonly lineCounter = new LineCounter();
  private readonly document: Document;

  /** Every scalar but those of `customTags` is text, so that a name such as 1.1 stays as it was typed. */
  constructor(
    private readonly text: string,
    readonly name: string,
    customTags: Tags = [],
  ) {
    const { lineCounter } = this;
    const options = { schema: 'failsafe', customTags, lineCounter, prettyErrors: false, logLevel: 'error' } as const;
    this.document = parseDocument(text, options);
    const [fault] = [...this.document.errors, ...this.document.warnings];
    if (fault?.code === 'MULTIPLE_DOCS')
      this.failAt(fault.pos[0], 'a second YAML document starts here, and a file holds one');
    if (fault) this.failAt(fault.pos[0], `this is not valid YAML: ${fault.message}`);
    try {
      this.content = this.document.toJS();
    } catch (error) {
      this.failAt(0, `this is not valid YAML: ${messageOf(error)}`);
    }
  }

  lineOf(path: Path): number {
    return this.lineCounter.linePos(this.offsetOf(path)).line;
  }

  fail(path: Path, message: string): never {
    this.failAt(this.offsetOf(path), message);
  }

  private failAt(offset: number, message: string): never {
    const { line, col } = this.lineCounter.linePos(offset);
    const hint = hintAboutPasting(this.text.split('\n')[line - 1] ?? '');
    throw new OribiError('invalid_file', `${this.name}:${line}:${col}: ${message}${hint}`);
  }

  /** Where in the text a path leads: to the last of its keys or items that is there. */
  private offsetOf(path: Path): number {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
      const place = pair?.key ?? (isSeq(node) ? node.get(step, true) : undefined);
      if (!isNode(place)) break;
      offset = place.range?.[0] ?? offset;
      node = pair ? pair.value : place;
    }
    return offset;
  }
}
