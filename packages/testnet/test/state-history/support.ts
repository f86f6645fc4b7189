// A reader that takes its types from the stream, and decodes with WharfKit, so that it shares nothing with the node.
import { on, once } from 'node:events';
import { HttpServer } from '@oribi/api';
import { ABI, Serializer } from '@wharfkit/antelope';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

export const FOREVER = 0xffff_ffff;

/** Resolves with the stream's URL. */
export async function serve(relayOf) {
  const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
  server.acceptReaders(relayOf);
  onTestFinished(() => server.close());
  return server.url.replace('http', 'ws');
}

export async function connect(url) {
  const socket = new WebSocket(url);
  onTestFinished(() => socket.terminate());
  const closed = once(socket, 'close').then(([code, reason]) => `${code} ${reason}`);
  const messages = on(socket, 'message');
  const [abiText, isBinary] = (await messages.next()).value;
  const abi = ABI.from(String(abiText));
  const decode = (type, data) => Serializer.objectify(Serializer.decode({ abi, type, data }));
  const send = (...object) => socket.send(Serializer.encode({ abi, type: 'request', object }).array);
  async function next() {
    const [type, result] = decode('result', (await messages.next()).value[0]);
    return { type, number: result.this_block?.block_num, id: result.this_block?.block_id, ...result };
  }
  return {
    ...{ socket, closed, abiText: String(abiText), isBinary, decode, send, next },
    request: (fields, version = 1) =>
      send(`get_blocks_request_v${version}`, {
        ...{ end_block_num: FOREVER, max_messages_in_flight: FOREVER, have_positions: [], irreversible_only: false },
        ...{ fetch_block: true, fetch_traces: true, fetch_deltas: true, fetch_finality_data: true },
        ...fields,
      }),
    status(version = 1) {
      send(`get_status_request_v${version}`, {});
      return next();
    },
    /** Every result up to that of the block with this id or number. */
    async upTo(last) {
      const results = [await next()];
      while (results.at(-1).id !== last && results.at(-1).number !== last) results.push(await next());
      return results;
    },
  };
}

const KEY_BYTES = {
  account: 9,
  account_metadata: 9,
  code: 35,
  contract_table: 25,
  generated_transaction: 25,
  permission: 17,
  permission_link: 25,
  resource_limits: 9,
  resource_usage: 9,
};

/** Each row of a result's deltas, with a key that tells it from every other row. */
export const rowsOf = (reader, { deltas }) =>
  reader.decode('table_delta[]', deltas).flatMap(([, { name, rows }]) =>
    rows.map(({ present, data }) => {
      const keyBytes = KEY_BYTES[name] ?? (name.startsWith('contract_') ? 33 : 1);
      return { table: name, key: `${name} ${data.slice(0, 2 * keyBytes)}`, present, data };
    }),
  );

/** Applies deltas as an indexer does, and returns the rows that now differ. */
export function apply(reader, tables, result) {
  const written = new Map();
  for (const { key, present, data } of rowsOf(reader, result)) written.set(key, present ? data : undefined);
  for (const [key, data] of written) {
    if (tables.get(key) === data) written.delete(key);
    else if (data) tables.set(key, data);
    else tables.delete(key);
  }
  return written;
}

export function tablesAfter(reader, results) {
  const tables = new Map();
  for (const result of results) apply(reader, tables, result);
  return tables;
}

/** One table's rows, decoded. */
export const decoded = (reader, tables, table) =>
  [...tables].filter(([key]) => key.startsWith(`${table} `)).map(([, data]) => reader.decode(table, data)[1]);
