// The values of a scenario. An editor's YAML reads 4 as a number and ours as text, so each takes both.
import { messageOf, OribiError, parseAsset, parseLevel, parseName } from '@oribi/protocol';
import { z } from 'zod';

const HOUR_MS = 3_600_000;
const UNIT_MS = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: HOUR_MS };
const DURATION = /^([+-]?\d+(?:\.\d+)?) ?(ms|s|m|min|h)$/;
const MAX_DURATION_MS = 24 * HOUR_MS;

export const fields = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape);

export const text = z.union([z.string(), z.number(), z.boolean()], 'expected text').transform(String);

/** Text that `parse` reads, or refuses by throwing. */
function parsed<T>(parse: (text: string) => T): z.ZodType<T, string | number | boolean> {
  return text.transform((value, context) => {
    try {
      return parse(value.trim());
    } catch (error) {
      context.addIssue(messageOf(error));
      return z.NEVER;
    }
  });
}

function fail(message: string): never {
  throw new OribiError('invalid_argument', message);
}

function parseOffset(value: string): number {
  if (value === '0') return 0;
  const [, count, unit] = DURATION.exec(value) ?? fail('expected a time with its unit, such as 500ms, 10s or 2m');
  const ms = Math.round(Number(count) * UNIT_MS[unit as keyof typeof UNIT_MS]);
  return Math.abs(ms) <= MAX_DURATION_MS ? ms : fail(`${value} is longer than the limit of 24h`);
}

export const offsetMs = parsed(parseOffset).describe('A time with a sign, such as +7s or -500ms.');

export const durationMs = parsed((value) =>
  value.startsWith('-') ? fail('a time cannot be negative here') : parseOffset(value),
).describe('A time with its unit, such as 500ms, 10s or 2m.');

export const chance = parsed((value) => {
  const share = /^\d+(\.\d+)? ?%?$/.test(value) ? parseFloat(value) / (value.endsWith('%') ? 100 : 1) : NaN;
  return share <= 1 ? share : fail('expected a chance from 0% to 100%, or from 0 to 1');
}).describe('A chance, such as 30% or 0.3.');

export const wholeNumber = (min: number, max: number): z.ZodType<number, string | number | boolean> =>
  parsed((value) =>
    /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max
      ? Number(value)
      : fail(`expected a whole number from ${min} to ${max}`),
  );

export const name = parsed((value) => parseName(value) || fail('a name is missing here'));
export const level = parsed(parseLevel);
export const asset = parsed(parseAsset);

export const actionName = parsed((value) => {
  const [account, action, ...rest] = value.split('::');
  if (!account || !action || rest.length > 0) fail('expected a contract and its action, as in eosio.token::transfer');
  return { account: parseName(account), name: parseName(action) };
});

/** An action, or a whole contract, whose action's name is then empty. */
export const linkTarget = parsed((value) => {
  const [account, action = '', ...rest] = value.split('::');
  if (!account || rest.length > 0) fail('expected a contract or its action, as in eosio.token::transfer');
  return { account: parseName(account), name: parseName(action) };
});

/** An amount, and after an @ its token's contract, unless that is eosio.token. */
export const holding = parsed((value) => {
  const [amount, contract = 'eosio.token', ...rest] = value.split('@');
  if (rest.length > 0) fail('expected an amount, as in 10 SYS or 10 GOLD@mytoken');
  return { asset: parseAsset(amount), contract: parseName(contract) };
});

/** Names with values. With none, a condition would always hold. */
export const someOf = <Out, In>(value: z.ZodType<Out, In>): z.ZodType<Record<string, Out>, Record<string, In>> =>
  z.record(z.string(), value).refine((record) => Object.keys(record).length > 0, 'this names nothing to check');

/** A list of at least one, or that one without the list. */
export function oneOrMore<Out, In>(item: z.ZodType<Out, In>): z.ZodType<Out[], In | In[]> {
  return z.union([z.array(item).min(1, 'the list is empty'), item.transform((one) => [one])]);
}

export const nodes = oneOrMore(text);
