import { type AuthorityJson, parseLevel, parseName, OribiError } from '@oribi/protocol';
import type { Driver } from '../steering/driver.ts';
import { type Check, patienceMs, type Session } from '../steering/session.ts';
import { type Condition, CONDITIONS } from './conditions.ts';
import type { Conditions, Expectation } from './schema.ts';

/** How a scenario or the kit writes what the two write differently. */
export interface Dialect {
  /** The nodes that `on` stands for. It refuses one that is unknown or down. */
  nodesOf(on: readonly string[] | undefined): readonly string[];
  authorityOf(given: unknown): AuthorityJson;
  rowsOf(given: unknown[]): unknown[];
}

/** Refuses at once what makes no sense. The function that it returns waits until all conditions hold together. */
export function planExpectation(
  { on, within, for: forMs, ...given }: Expectation,
  dialect: Dialect,
): (session: Session<Driver>) => Promise<void> {
  const nodes = dialect.nodesOf(on);
  const wanted = { ...given };
  const kinds = (Object.keys(wanted) as (keyof Conditions)[]).filter((kind) => wanted[kind] !== undefined);
  const fail = (message: string): never => {
    throw new OribiError('invalid_argument', message);
  };
  if (kinds.length === 0) fail(`say what to expect: ${Object.keys(CONDITIONS).join(', ')}`);
  if ((wanted.head === 'stalled' || wanted.finality === 'stalled') && !forMs)
    fail('say for how long it must stay stalled, as in "for: 30s"');
  if (wanted.agreement !== undefined && nodes.length < 2) fail('it takes two nodes to agree or not');
  for (const account of Object.keys(wanted.balance ?? {})) parseName(account);
  for (const level of Object.keys(wanted.permission ?? {})) parseLevel(level);
  wanted.rows &&= { ...wanted.rows, are: dialect.rowsOf(wanted.rows.are) };
  wanted.permission &&= Object.fromEntries(
    Object.entries(wanted.permission).map(([level, is]) => [level, is === null ? null : dialect.authorityOf(is)]),
  );

  return async (session) => {
    const checks: Check[] = [];
    for (const kind of kinds) checks.push(await (CONDITIONS[kind] as Condition<unknown>)(wanted[kind], nodes, session));
    const all: Check = async () => {
      for (const check of checks) {
        const unmet = await check();
        if (unmet !== undefined) return unmet;
      }
      return undefined;
    };
    await session.eventually(all, within ?? patienceMs(session.driver.layout));
    await session.throughout(all, forMs ?? 0);
  };
}
