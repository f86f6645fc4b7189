import { ChainError, isJsonObject, quoted } from '@oribi/protocol';

export type Path = readonly (string | number)[];

/** A step as long as a key is left out, since it may be a private key that was pasted by mistake. */
const formatPath = (path: Path): string => path.map((step) => (String(step).length > 40 ? '<key>' : step)).join('.');

/** A fault in a permissions file. Whoever parsed the file can turn `path` into a line and column. */
export class PermissionsFileError extends ChainError {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super('parse_error_exception', path.length ? `${formatPath(path)}: ${message}` : message);
  }
}

/** A value in a parsed file, which knows its place. */
export class Entry {
  constructor(
    readonly value: unknown,
    readonly path: Path = [],
  ) {}

  fail(message: string): never {
    throw new PermissionsFileError(this.path, message);
  }

  get isMapping(): boolean {
    return isJsonObject(this.value);
  }

  /** Left out, or a key with nothing after it. */
  get isEmpty(): boolean {
    return this.value === undefined || this.value === null || this.value === '';
  }

  /** The last step of its path, as an entry in the same place. */
  get key(): Entry {
    return new Entry(String(this.path.at(-1)), this.path);
  }

  /** Runs a parser on the value, and gives its refusal this place. */
  read<T>(parse: (value: unknown) => T): T {
    try {
      return parse(this.value);
    } catch (error) {
      if (!(error instanceof ChainError) || error instanceof PermissionsFileError) throw error;
      this.fail(error.message);
    }
  }

  /** As `read`, for a field that may be left out. One left blank is more likely forgotten than meant, so it is refused. */
  readOr<T>(fallback: T, parse: (value: unknown) => T): T {
    if (this.value === undefined) return fallback;
    return this.isEmpty ? this.fail('its value is missing: give one, or remove the line') : this.read(parse);
  }

  /** The values of a mapping. */
  members(what: string): Entry[] {
    if (this.isEmpty) return [];
    if (!isJsonObject(this.value)) this.fail(`expected ${what}, each as "name: …", but found ${quoted(this.value)}`);
    return Object.entries(this.value).map(([key, value]) => new Entry(value, [...this.path, key]));
  }

  /** The items of a list. A lone value is a list of one. */
  items(): Entry[] {
    if (Array.isArray(this.value)) return this.value.map((value, index) => new Entry(value, [...this.path, index]));
    return this.isEmpty ? [] : [this];
  }

  /** The fields of a mapping that may have only these. */
  fields<Field extends string>(...names: Field[]): Record<Field, Entry> {
    const members = new Map(this.members(`the fields ${names.join(', ')}`).map((entry) => [entry.key.value, entry]));
    for (const [name, entry] of members) {
      if (!names.includes(name as Field)) entry.fail(`there is no such field here, only ${names.join(', ')}`);
    }
    const pairs = names.map((name) => [name, members.get(name) ?? new Entry(undefined, [...this.path, name])]);
    return Object.fromEntries(pairs) as Record<Field, Entry>;
  }
}
