import { type Range, scanTables, type State, type TableSummary } from '@oribi/chain';
import { type JsonObject, type Name, nameToBigInt } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { pageOf } from '../page.ts';
import { nameParam, readParams, limitParam } from '../params.ts';
import { boundsIn, rangeOf } from './get-table-rows.ts';
import { parseUint64 } from './table-keys.ts';

const DEFAULT_LIMIT = 10;

/** nodeos goes from the wanted table of the lowest scope to that of the highest, and counts every table between. */
function* tablesBetween(state: State, code: Name, wanted: Name, range: Range<bigint>): Generator<TableSummary> {
  for (const summary of scanTables(state, code, range)) {
    const scope = nameToBigInt(summary.scope);
    const isBefore = scope === (range.lower ?? 0n) && summary.table < wanted;
    const isAfter = scope === range.upper && wanted !== '' && summary.table > wanted;
    if (!isBefore && !isAfter) yield summary;
  }
}

export async function getTableByScope(body: string, node: RelayNode): Promise<JsonObject> {
  const { code, wanted, bounds, limit } = readParams(body, (params) => ({
    code: nameParam(params, 'code'),
    wanted: nameParam(params, 'table'),
    bounds: boundsIn(params),
    limit: limitParam(params, DEFAULT_LIMIT),
  }));
  const tables = tablesBetween(await node.pending.state(), code, wanted, rangeOf(bounds, parseUint64));
  const { rows, next } = pageOf(tables, limit, ({ scope, table, payer, entryCount }) =>
    wanted === '' || table === wanted ? { code, scope, table, payer, count: entryCount } : undefined,
  );
  return { rows, more: next?.scope ?? '' };
}
