import { commandAt, type Explanation } from '@oribi/auth';
import { DEFAULT_URL } from './default-url.ts';

/** A command for the user to copy. It names the node at `url`, unless it would go there anyway. */
export function onNode(url: string, command: string): string {
  return url === (process.env.ORIBI_URL ?? DEFAULT_URL) ? command : commandAt(command, url);
}

export function withFixOnNode(url: string, explanation: Explanation): Explanation {
  const { fix } = explanation;
  // Another node's explanation may have any shape.
  if (typeof fix?.command !== 'string') return explanation;
  return { ...explanation, fix: { ...fix, command: onNode(url, fix.command) } };
}
