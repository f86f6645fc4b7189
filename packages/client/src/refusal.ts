import type { Explanation } from '@oribi/auth';
import { isJsonObject, type JsonObject } from '@oribi/protocol';

const objectsIn = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isJsonObject) : []);
const textOf = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));

/** An entry of a failure trace's stack is a format with `${name}` holes, and the data that fills them. */
function filledIn({ format, data }: JsonObject): string {
  const fill = (hole: string, name: string): string =>
    isJsonObject(data) && Object.hasOwn(data, name) ? textOf(data[name]) : hole;
  return textOf(format).replace(/\$\{(\w+)\}/g, fill);
}

/** What a node said no with: the `error` of an HTTP answer, or the `except` of a failure trace. */
export class NodeRefusal extends Error {
  readonly code: number;
  readonly details: readonly string[];
  explanation?: Explanation;
  /** What this side knows and the node does not, such as that a wallet is locked. */
  readonly hints: string[] = [];

  constructor(error: JsonObject) {
    const details = [
      ...objectsIn(error.details).map(({ message }) => textOf(message)),
      ...objectsIn(error.stack).map(filledIn),
    ].filter(Boolean);
    super(details[0] ?? textOf(error.what ?? error.message));
    this.name = textOf(error.name);
    this.code = Number(error.code);
    this.details = details;
    if (isJsonObject(error.explanation)) this.explanation = error.explanation as unknown as Explanation;
  }
}
