export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** So that a stranger's text cannot pass for a line of ours. */
export const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

export const timeOfDay = (time: Date): string => time.toTimeString().slice(0, 8);
