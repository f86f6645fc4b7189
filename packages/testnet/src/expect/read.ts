import type { Path } from '@oribi/files/yaml';
import { didYouMean, quoted } from '@oribi/protocol';
import type { z } from 'zod';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  object: 'fields, as in "name: value"',
  record: 'names with values, as in "name: value"',
  array: 'a list',
  boolean: 'true or false',
};

/** Words in place of zod's own, which speak of JavaScript. */
function describe(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') return `expected ${KINDS[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value') return `expected ${issue.values.join(' or ')}`;
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = Object.keys((issue.inst as z.ZodObject).shape);
  const [key = ''] = issue.keys;
  return `${quoted(key)} means nothing here.${didYouMean(key, known) || ` There are: ${known.join(', ')}`}`;
}

/** The value is of another kind altogether, so this is not the form that its author meant. */
const isOtherForm = (issue: Issue): boolean =>
  issue.path.length === 0 &&
  (issue.code === 'invalid_union' ? issue.errors.flat().every(isOtherForm) : issue.code.startsWith('invalid_'));

/** A misspelt field also leaves one missing, and the misspelling is the better report. */
function causeAmong(issues: readonly Issue[]): { path: Path; message: string } {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  if (issue.code === 'unrecognized_keys') return { path: [...issue.path, issue.keys[0]!], message: issue.message };
  if (issue.code !== 'invalid_union') return issue;
  const meant = issue.errors.find((form) => !form.every(isOtherForm));
  if (!meant && issue.message !== 'Invalid input') return issue;
  const { path, message } = causeAmong(meant ?? issue.errors[0]!);
  return { path: [...issue.path, ...path], message };
}

/** Reads what a person wrote, or reports its first mistake in plain words. */
export function readBy<T>(
  schema: z.ZodType<T>,
  source: { readonly content: unknown; fail(path: Path, message: string): never },
  whole: string,
): T {
  const { content } = source;
  const result = schema.safeParse(content, { error: describe });
  if (result.success) return result.data;
  const { path, message } = causeAmong(result.error.issues);
  const value = path.reduce<unknown>((part, key) => (part as Record<PropertyKey, unknown> | undefined)?.[key], content);
  const field = path.findLast((key) => typeof key === 'string');
  if (value === undefined) source.fail(path, `${quoted(field)} is missing`);
  const isAboutValue = message.startsWith('expected');
  source.fail(path, isAboutValue ? `${field ?? whole}: ${message}, not ${quoted(value)}` : message);
}
