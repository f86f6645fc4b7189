import { EventEmitter } from 'node:events';
import { clearTimeout, setTimeout } from 'node:timers';
import { HyperionSequentialReader } from '@eosrio/hyperion-sequential-reader';

const RECONNECT_MS = 200;

/**
 * Keeps a token contract's rows and transfers. It emits `transfer` for each that it sees, `lost` for each that a fork
 * takes back, and `block` after every block.
 */
export class Indexer extends EventEmitter {
  /** Oldest first. */
  transfers = [];
  /** The last block that it has taken in. Block 1 is the genesis, which has no deltas. */
  head = { number: 1 };
  #rows = new Map();
  /** For each block that a fork may still take back, what it takes to undo it. */
  #reversible = [];
  #reader;
  #timer;

  /** `url` is a node's HTTP address. */
  constructor(url, contract = 'eosio.token') {
    super();
    this.url = url;
    this.contract = contract;
  }

  async start() {
    const body = JSON.stringify({ account_name: this.contract });
    this.abi = (await (await globalThis.fetch(`${this.url}/v1/chain/get_abi`, { method: 'POST', body })).json()).abi;
    if (!this.abi) throw new Error(`${this.contract} has no ABI at ${this.url}`);
    this.#connect();
    return this;
  }

  stop() {
    clearTimeout(this.#timer);
    this.#reader?.stop();
    this.#reader = undefined;
  }

  /** As `get_table_rows` gives them. */
  rowsOf(table, scope) {
    const rows = [...this.#rows.values()].filter((row) => row.table === table && row.scope === scope);
    return rows
      .sort((left, right) => Number(BigInt(left.primary_key) - BigInt(right.primary_key)))
      .map((row) => row.value);
  }

  #connect(startBlock = this.head.number + 1) {
    const shipApi = this.url.replace(/^http/, 'ws');
    const reader = (this.#reader = new HyperionSequentialReader({ shipApi, chainApi: this.url, startBlock }));
    reader.addContract(this.contract, this.abi);
    // Left alone, this reader starts with whichever block it has decoded first.
    reader.lastEmittedBlock = startBlock - 1;
    reader.ack();
    reader.events.on('block', (block) => {
      if (reader !== this.#reader) return;
      if (this.#take(block)) reader.ack();
      else this.#reconnect();
    });
    reader.onDisconnect = () => reader === this.#reader && this.#reconnect();
    reader.start();
  }

  /** The node may have left our branch meanwhile, so it reads all that is reversible again. */
  #reconnect() {
    this.stop();
    this.#timer = setTimeout(() => this.#connect((this.#reversible[0]?.parent ?? this.head).number + 1), RECONNECT_MS);
  }

  /** Returns false if the block does not follow one of ours. */
  #take({ blockInfo, deltas, actions }) {
    const { block_num: number, block_id: id } = blockInfo.this_block;
    if (this.#reversible.some((block) => block.id === id)) return true;
    // This is all that the stream says of a fork: a number that has come before.
    while (this.head.number >= number && this.#reversible.length > 0) this.#undo(this.#reversible.pop());
    if (number !== this.head.number + 1 || (this.head.id && this.head.id !== blockInfo.prev_block.block_id))
      return false;

    const undo = { id, number, parent: this.head, transferCount: this.transfers.length, rows: [] };
    for (const row of deltas) {
      const key = `${row.table} ${row.scope} ${row.primary_key}`;
      undo.rows.unshift([key, this.#rows.get(key)]);
      this.#put(key, row.present ? row : undefined);
    }
    // Both parties are notified of a transfer too, and it must count once.
    for (const { act, receiver, trxId } of actions) {
      if (act.name !== 'transfer' || receiver !== this.contract) continue;
      this.transfers.push({ ...act.data, id: trxId, block: number });
      this.emit('transfer', this.transfers.at(-1));
    }
    this.head = { number, id };
    this.#reversible = [...this.#reversible, undo].filter(
      (block) => block.number > blockInfo.last_irreversible.block_num,
    );
    this.emit('block', this.head);
    return true;
  }

  #undo({ parent, transferCount, rows }) {
    for (const [key, row] of rows) this.#put(key, row);
    for (const transfer of this.transfers.splice(transferCount).reverse()) this.emit('lost', transfer);
    this.head = parent;
  }

  #put(key, row) {
    if (row) this.#rows.set(key, row);
    else this.#rows.delete(key);
  }
}
