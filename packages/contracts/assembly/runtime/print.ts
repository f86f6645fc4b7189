import { Bytes } from './bytes';
import { prints_l } from './env';

export function print(text: string): void {
  const bytes = Bytes.ofAscii(text);
  prints_l(bytes.start, bytes.size);
}
