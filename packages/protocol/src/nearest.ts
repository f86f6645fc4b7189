import { quoted } from './error.ts';

const MAX_WORD_LENGTH = 64;

function editDistance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let i = 0; i < left.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < right.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (left[i] === right[j] ? 0 : 1)));
    }
    row = next;
  }
  return row.at(-1)!;
}

/** The known word that `word` most looks like a slip for, if any is close. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  if (word.length > MAX_WORD_LENGTH) return undefined;
  let best: string | undefined;
  let toBeat = Math.min(word.length, Math.max(3, word.length / 3));
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= toBeat) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < toBeat) [best, toBeat] = [candidate, distance];
  }
  return best;
}

/** ` Did you mean "memo"?`, or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const guess = nearest(word, known);
  return guess === undefined ? '' : ` Did you mean ${quoted(guess)}?`;
}
