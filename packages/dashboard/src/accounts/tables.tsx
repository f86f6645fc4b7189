import { isJsonObject } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AbiAnswer, Page, ScopeJson } from '../chain/answers.ts';
import { call } from '../chain/call.ts';
import { useAnswer } from '../chain/use-answer.ts';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import { amendQuery } from '../frame/route.ts';
import { Card, Scroller } from '../ui/card.tsx';
import { Empty, Unanswered } from '../ui/empty.tsx';
import { LongText, Value } from '../ui/value.tsx';

const ROWS_PER_PAGE = 20;
const SHOWN_SCOPES = 24;
const REFRESH_MS = 2000;

function RowTable({ rows }: { rows: readonly unknown[] }): VNode {
  // A row that its ABI cannot decode comes as hex.
  const records = rows.map((row) => new Map(Object.entries(isJsonObject(row) ? row : { value: row })));
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
  return (
    <Scroller label="The table’s rows">
      <table class="table-rows">
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                <LongText text={column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {records.map((record, index) => (
            <tr key={index}>
              {columns.map((column) => (
                <td key={column} class="data">
                  {record.has(column) && <Value value={record.get(column)} />}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function Rows({ code, table, scope }: { code: string; table: string; scope: string }): VNode {
  const cluster = useQuietCluster();
  const [bounds, setBounds] = useState<readonly string[]>([]);
  const parameters = { code, table, scope, json: true, limit: ROWS_PER_PAGE, lower_bound: bounds.at(-1) ?? '' };
  const load = (): Promise<Page<unknown>> => call(cluster, 'chain/get_table_rows', parameters);
  const { value: page, error } = useAnswer(JSON.stringify(parameters), load, REFRESH_MS);
  if (!page) return <Unanswered error={error} title="These rows cannot be read" />;
  return (
    <>
      {page.rows.length > 0 ? <RowTable rows={page.rows} /> : <Empty icon="dash" title="No rows" />}
      {(page.more || bounds.length > 0) && (
        <div class="buttons">
          <button class="button" disabled={bounds.length === 0} onClick={() => setBounds(bounds.slice(0, -1))}>
            Previous rows
          </button>
          <button class="button" disabled={!page.more} onClick={() => setBounds([...bounds, page.next_key!])}>
            Next rows
          </button>
        </div>
      )}
    </>
  );
}

function Table({ code, table, query }: { code: string; table: string; query: URLSearchParams }): VNode {
  const cluster = useQuietCluster();
  const load = (): Promise<Page<ScopeJson>> =>
    call(cluster, 'chain/get_table_by_scope', { code, table, limit: SHOWN_SCOPES });
  const { value: scopes, error } = useAnswer(table, load, REFRESH_MS);
  if (!scopes) return <Unanswered error={error} title="This table cannot be read" />;
  const scope = query.get('scope') || (scopes.rows[0]?.scope ?? code);
  return (
    <>
      <div class="picker">
        <label>
          Scope
          <input
            class="field name"
            value={scope}
            autocapitalize="off"
            spellcheck={false}
            onChange={({ currentTarget }) => amendQuery({ scope: currentTarget.value })}
          />
        </label>
        <div class="chips" role="group" aria-label="Scopes with rows">
          {scopes.rows.map((row) => (
            <button key={row.scope} aria-pressed={row.scope === scope} onClick={() => amendQuery({ scope: row.scope })}>
              {row.scope || '(empty)'}
            </button>
          ))}
        </div>
      </div>
      <Rows key={`${table} ${scope}`} code={code} table={table} scope={scope} />
    </>
  );
}

/** The tables of the account's contract, if it has any. */
export function Tables({ name, query }: { name: string; query: URLSearchParams }): VNode | null {
  const cluster = useQuietCluster();
  const { value } = useAnswer(name, () => call<AbiAnswer>(cluster, 'chain/get_abi', { account_name: name }));
  const tables = value?.abi?.tables.map((table) => table.name) ?? [];
  const chosen = tables.find((table) => table === query.get('table')) ?? tables[0];
  if (chosen === undefined) return null;
  const choices = (
    <div class="segments" role="group" aria-label="Which table">
      {tables.map((table) => (
        <button key={table} aria-pressed={table === chosen} onClick={() => amendQuery({ table, scope: '' })}>
          {table}
        </button>
      ))}
    </div>
  );
  return (
    <Card title="Tables" aside={choices}>
      <Table code={name} table={chosen} query={query} />
    </Card>
  );
}
