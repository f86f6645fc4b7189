// Stock clients show only a refusal's first message, so the explanation travels in it.
import type { ChainError, ErrorName } from '@oribi/protocol';
import type { Explanation } from './explanation.ts';

/** Programs compare these messages whole. */
const MATCHED_EXACTLY: readonly ErrorName[] = [
  'eosio_assert_message_exception',
  'eosio_assert_code_exception',
  'missing_auth_exception',
  'ram_usage_exceeded',
];

const tagOf = ({ cause }: Explanation): string => ` (${cause})`;

function withFix(text: string, { fix }: Explanation): string {
  return fix ? `${text}. To allow it, run \`${fix.command}\`. What that gives away: ${fix.grants}` : text;
}

/** What a client is told of a refusal: one message, or two where the first must stay as nodeos words it. */
export function refusalMessages({ name, message }: ChainError, explanation?: Explanation): string[] {
  if (!explanation) return [message];
  const { cause, summary } = explanation;
  if (MATCHED_EXACTLY.includes(name)) return [message, withFix(`${cause}: ${summary}`, explanation)];
  const more = summary.startsWith(message) ? summary.slice(message.length) : `: ${summary}`;
  return [withFix(message + tagOf(explanation) + more, explanation)];
}

/** The chain's own text in a first message, for a client that draws the explanation itself. */
export const withoutExplanation = (message: string, explanation: Explanation): string =>
  message.split(tagOf(explanation))[0]!;
