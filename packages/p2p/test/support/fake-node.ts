import { blockNumberOf, sha256Hex, utf8Bytes, utf8Text, ZERO_CHECKSUM } from '@oribi/protocol';
import { Network } from '../../src/index.ts';

export const CHAIN_ID = 'ab'.repeat(32);

/** A block is its JSON. Spaces after it make it as large as a test needs. */
function unpack(packed) {
  const block = JSON.parse(utf8Text(packed));
  const number = blockNumberOf(block.previous) + 1;
  return { ...block, packed, number, id: number.toString(16).padStart(8, '0') + sha256Hex(packed).slice(8) };
}

export function makeBlock(previous, fields = {}, sizeBytes = 0) {
  return unpack(utf8Bytes(JSON.stringify({ previous, transactions: [], ...fields }).padEnd(sizeBytes)));
}

export const refOf = ({ number, id }) => ({ number, id });
export const GENESIS = makeBlock(ZERO_CHECKSUM);

/** A node on a toy chain: the longest branch wins, a transaction is any text, and a test says what is irreversible. */
export class FakeNode {
  blocks = new Map([[GENESIS.id, GENESIS]]);
  branch = [GENESIS];
  irreversibleNumber = 1;
  pending = new Map();
  included = new Set();
  /** All that the network handed over, duplicates too, and all that it logged. */
  blocksReceived = [];
  transactionsReceived = [];
  votesReceived = [];
  logged = [];
  /** While it is a promise, verdicts wait for it. */
  gate = undefined;
  ignoresBlock = () => false;
  ignoresTransaction = () => false;

  constructor({ name, chainId = CHAIN_ID, ...options }) {
    this.name = name;
    this.chainId = chainId;
    const logAt = (level) => (fields, message) => this.logged.push({ level, message, ...fields });
    const log = { debug() {}, info: logAt('info'), warn: logAt('warn'), error: logAt('error') };
    this.network = new Network({ name, host: this, log, ...options });
  }

  head = () => refOf(this.branch.at(-1));
  irreversible = () => refOf(this.branch[this.irreversibleNumber - 1]);
  earliestNumber = () => 1;
  rank = () => BigInt(this.branch.length);
  blockIdAt = (number) => this.branch[number - 1]?.id;
  hasBlock = (id) => this.blocks.has(id);
  packedBlock = (number) => this.branch[number - 1]?.packed;
  pendingTransactions = () => this.pending.values();

  async receiveBlock(packed, from) {
    const block = unpack(packed);
    this.blocksReceived.push(block.number);
    await this.gate;
    if (block.flaw) return { kind: 'rejected', reason: block.flaw };
    if (this.hasBlock(block.id) || this.ignoresBlock(block)) return { kind: 'ignored' };
    if (!this.hasBlock(block.previous)) return { kind: 'unlinked' };
    this.add(block, from);
    return { kind: 'accepted' };
  }

  async receiveVote({ blockId }, _, isToBePassedOn) {
    const isNew = !this.votesReceived.some((vote) => vote.blockId === blockId);
    this.votesReceived.push({ blockId, isToBePassedOn });
    return { kind: isNew ? 'accepted' : 'ignored' };
  }

  async receiveTransaction(packed, from) {
    const text = utf8Text(packed);
    this.transactionsReceived.push(text);
    await this.gate;
    if (text.startsWith('garbage')) return { kind: 'rejected', reason: 'it does not unpack' };
    if (this.pending.has(text) || this.included.has(text) || this.ignoresTransaction(text)) return { kind: 'ignored' };
    this.submit(text, from);
    return { kind: 'accepted' };
  }

  submit(text, from) {
    const packed = utf8Bytes(text);
    this.pending.set(text, { id: text, packed, from });
    this.network.announceTransaction(text, packed, from);
  }

  produce(count = 1, sizeBytes = 0) {
    for (let made = 0; made < count; made++) {
      this.add(makeBlock(this.head().id, { producer: this.name, transactions: [...this.pending.keys()] }, sizeBytes));
    }
  }

  finalize() {
    this.irreversibleNumber = this.branch.length;
  }

  /** Holds every verdict back until the function that it returns is called. */
  stall() {
    let release;
    this.gate = new Promise((resolve) => (release = resolve));
    return release;
  }

  get peerNames() {
    const connected = this.network.peers().filter(({ state }) => state === 'connected');
    return connected.map(({ name }) => name).sort();
  }

  get warnings() {
    return this.logged.filter(({ level }) => level === 'warn').map(({ reason }) => reason);
  }

  add(block, from) {
    this.blocks.set(block.id, block);
    if (block.number > this.branch.length) this.switchTo(block);
    this.network.announceBlock(refOf(block), block.packed, from);
  }

  switchTo(head) {
    const added = [];
    for (let block = head; this.blockIdAt(block.number) !== block.id; block = this.blocks.get(block.previous)) {
      added.unshift(block);
    }
    if (added[0].number <= this.irreversibleNumber) return;
    for (const text of this.branch.splice(added[0].number - 1, Infinity, ...added).flatMap((b) => b.transactions)) {
      this.included.delete(text);
      this.pending.set(text, { id: text, packed: utf8Bytes(text), from: undefined });
    }
    for (const text of added.flatMap((block) => block.transactions)) {
      this.included.add(text);
      this.pending.delete(text);
    }
  }
}
