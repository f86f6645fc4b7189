/** For a person's eyes: about a screenful. */
export const MAX_SHOWN_CONSOLE = { lines: 40, characters: 4000 } as const;

interface TextLimits {
  readonly lines?: number;
  readonly characters: number;
}

/** Keeps the beginning and the end of a long text, and says between them how much is left out. */
export function abridged(text: string, { lines = Infinity, characters }: TextLimits): string {
  const splitsLines = lines !== Infinity;
  if (text.length <= characters && (!splitsLines || text.replace(/\n$/, '').split('\n').length <= lines)) return text;
  const half = Math.floor(characters / 2);
  let head = text.slice(0, half);
  if (splitsLines) head = head.split('\n', lines / 2).join('\n');
  let tail = text.slice(Math.max(head.length, text.length - half));
  if (splitsLines)
    tail = tail
      .split('\n')
      .slice(-lines / 2)
      .join('\n');
  // Half of a surrogate pair is no character, and strict JSON readers refuse it.
  [head, tail] = [head.replace(/[\ud800-\udbff]$/, ''), tail.replace(/^[\udc00-\udfff]/, '')];
  const count = text.length - head.length - tail.length;
  return `${head}\n[${count} of ${text.length} characters are left out]\n${tail}`;
}
