// All output goes through here, so that no text from a chain or a file can steer the terminal.
import { printable } from '@oribi/protocol';

const STYLE_CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Style = keyof typeof STYLE_CODES;

/** A piece of a line. */
export type Part = string | { readonly style: Style; readonly text: string };

export const styled = (style: Style, text: string): Part => ({ style, text });

function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

function writeLine(stream: NodeJS.WriteStream, parts: readonly Part[]): void {
  const render = (part: Part): string => {
    if (typeof part === 'string') return printable(part);
    return hasColour(stream) ? `\x1b[${STYLE_CODES[part.style]}m${printable(part.text)}\x1b[0m` : printable(part.text);
  };
  stream.write(`${parts.map(render).join('')}\n`);
}

/** A line of the command's result, on stdout. */
export const print = (...parts: Part[]): void => writeLine(process.stdout, parts);

/** A line for the person who watches, on stderr. */
export const note = (...parts: Part[]): void => writeLine(process.stderr, parts);

export const warn = (text: string): void => note(styled('yellow', 'warning: '), text);

/** Prose for stderr, broken between words if that is a terminal. */
export function wrapped(text: string): string[] {
  const { isTTY, columns } = process.stderr;
  if (!isTTY || !(columns > 1)) return [text];
  return text.match(new RegExp(`\\S.{0,${columns - 2}}(?= |$)|\\S+`, 'g')) ?? [text];
}

export const prettyJson = (value: unknown): string => JSON.stringify(value, null, 2);
export const printJson = (value: unknown): void => print(prettyJson(value));

export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}...` : text;
