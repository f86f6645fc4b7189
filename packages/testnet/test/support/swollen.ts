// Transactions and blocks that are small on the wire and large in memory.
import { deflateSync } from 'node:zlib';
import {
  blockIdOf,
  encode,
  MIB,
  NO_BYTES,
  PackedTransaction,
  peekHeader,
  Reader,
  signedBlockCodec,
} from '@oribi/protocol';
import { codecs, makeTransaction, transactionCodec } from '@oribi/protocol';

const EMPTY = { expiration: 0, ref_block_num: 0, ref_block_prefix: 0, actions: [] };
const deflated = (codec, value) => deflateSync(encode(codec, value));

/** The fields of a packed transaction whose context-free data is `entries`. */
export const packedWithData = (entries) => ({
  signatures: [],
  compression: 'zlib',
  packedContextFreeData: deflated(codecs.list(codecs.bytes), entries),
  packedTransaction: deflated(transactionCodec, makeTransaction(EMPTY)),
});

export const ofManyItems = (count) => packedWithData(Array(count).fill(NO_BYTES));
export const ALMOST_A_MIB = new Uint8Array(MIB - 1024);

export const unpacked = ({ signatures, compression, packedContextFreeData, packedTransaction }) =>
  new PackedTransaction(signatures, compression, packedContextFreeData, packedTransaction);

/** A child of the packed block `parent`, with `count` transactions of a MiB each, and a signature that is not its own. */
export function swollenBlock(parent, count, header = {}) {
  const block = signedBlockCodec.read(new Reader(parent));
  const receipt = { status: 'executed', cpu_usage_us: 100, net_usage_words: 1, trx: packedWithData([ALMOST_A_MIB]) };
  return encode(signedBlockCodec, {
    ...block,
    header: {
      ...block.header,
      previous: blockIdOf(peekHeader(parent)),
      timestamp: block.header.timestamp + 1,
      ...header,
    },
    transactions: Array(count).fill(receipt),
  });
}
