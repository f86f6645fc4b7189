const numbers = new Intl.NumberFormat('en');
const times = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const lists = new Intl.ListFormat('en-GB');

export const figure = (number: number): string => numbers.format(number);
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${figure(count)} ${count === 1 ? noun : plural}`;
export const clockTime = (timeMs: number): string => times.format(timeMs);
export const shortId = (id: string): string => id.slice(0, 8);
export const shortKey = (key: string): string => `${key.slice(0, 9)}…${key.slice(-5)}`;

/** A message may begin with an account's name, which takes no capital, so only common words get one. */
export function sentence(message: string): string {
  const text = message.replace(
    /^(?:a|the|there|it|no|every|finality|assertion|waiting) /,
    (word) => word[0]!.toUpperCase() + word.slice(1),
  );
  return /[.…]$/.test(text) ? text : `${text}.`;
}

export function listed(names: readonly string[], limit = 4): string {
  return lists.format(
    names.length > limit ? [...names.slice(0, limit - 1), `${names.length - limit + 1} more`] : names,
  );
}

export function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 120_000) return `${Number((ms / 1000).toFixed(ms < 10_000 ? 1 : 0))} s`;
  return ms < 7_200_000 ? `${Math.round(ms / 60_000)} min` : `${figure(Math.round(ms / 3_600_000))} h`;
}

export function size(bytes: number): string {
  if (bytes < 10_240) return counted(bytes, 'byte');
  return bytes < 2 ** 20 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

/** Controls and direction overrides would let a memo hide or reorder what stands around it. */
export const visible = (text: string): string => text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
