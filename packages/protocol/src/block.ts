import { type Codec, decode, encode } from './binary/codec.ts';
import { checksum256, list, name, optional, struct, uint16, uint32 } from './binary/codecs.ts';
import { Reader } from './binary/reader.ts';
import type { Writer } from './binary/writer.ts';
import { type Checksum256, sha256Hex } from './bytes.ts';
import { type Signature, signatureCodec } from './crypto/signature.ts';
import { type Digest, Hasher } from './digest.ts';
import { refuse } from './error.ts';
import { MAX_BLOCK_EXTENSIONS, MAX_BLOCK_FOOTPRINT_BYTES } from './limits.ts';
import type { Name } from './name.ts';
import { type PackedTransaction, packedTransactionCodec } from './packed-transaction.ts';
import { type LegacySchedule, legacyScheduleCodec } from './schedule.ts';
import type { Slot } from './time.ts';
import { type Extension, extensionCodec } from './transaction.ts';

export interface BlockHeader {
  readonly timestamp: Slot;
  readonly producer: Name;
  /** How many blocks before this one its producer vouches for. */
  readonly confirmed: number;
  readonly previous: Checksum256;
  readonly transaction_mroot: Checksum256;
  readonly action_mroot: Checksum256;
  readonly schedule_version: number;
  readonly new_producers: LegacySchedule | undefined;
  readonly header_extensions: readonly Extension[];
}

/** In binary forms, a status is its index here. */
export const RECEIPT_STATUSES = ['executed', 'soft_fail', 'hard_fail', 'delayed', 'expired'] as const;

export interface ReceiptHeader {
  readonly status: (typeof RECEIPT_STATUSES)[number];
  readonly cpu_usage_us: number;
  readonly net_usage_words: number;
}

export interface TransactionReceipt extends ReceiptHeader {
  /** The whole transaction, or the id of a deferred one that the state already holds. */
  readonly trx: PackedTransaction | Checksum256;
}

export interface SignedBlock {
  readonly header: BlockHeader;
  readonly producer_signature: Signature;
  readonly transactions: readonly TransactionReceipt[];
  readonly block_extensions: readonly Extension[];
}

const extensionsCodec = list(extensionCodec, MAX_BLOCK_EXTENSIONS);

export const blockHeaderCodec = struct<BlockHeader>({
  timestamp: uint32,
  producer: name,
  confirmed: uint16,
  previous: checksum256,
  transaction_mroot: checksum256,
  action_mroot: checksum256,
  schedule_version: uint32,
  new_producers: optional(legacyScheduleCodec),
  header_extensions: extensionsCodec,
});

function writeReceiptHeader(writer: Writer, { status, cpu_usage_us, net_usage_words }: ReceiptHeader): Writer {
  return writer.uint8(RECEIPT_STATUSES.indexOf(status)).uint32(cpu_usage_us).varuint32(net_usage_words);
}

export const receiptCodec: Codec<TransactionReceipt> = {
  read(reader) {
    const status =
      RECEIPT_STATUSES[reader.uint8()] ?? refuse('block_validate_exception', 'a receipt has an unknown status');
    const cpu_usage_us = reader.uint32();
    const net_usage_words = reader.varuint32();
    const trx = reader.bool() ? packedTransactionCodec.read(reader) : reader.checksum256();
    return { status, cpu_usage_us, net_usage_words, trx };
  },
  write(writer, receipt) {
    writeReceiptHeader(writer, receipt);
    if (typeof receipt.trx === 'string') writer.bool(false).checksum256(receipt.trx);
    else packedTransactionCodec.write(writer.bool(true), receipt.trx);
  },
};

export const receiptFootprintBytes = ({ trx }: TransactionReceipt): number =>
  typeof trx === 'string' ? 0 : trx.footprintBytes;

/** It gives up as soon as the limit is passed, since a block is unpacked before anything vouches for it. */
const receiptsCodec: Codec<readonly TransactionReceipt[]> = {
  read(reader) {
    let footprintBytes = 0;
    return reader.list(() => {
      const receipt = receiptCodec.read(reader);
      if ((footprintBytes += receiptFootprintBytes(receipt)) <= MAX_BLOCK_FOOTPRINT_BYTES) return receipt;
      refuse(
        'block_resource_exhausted',
        `the block unpacks to ${footprintBytes} bytes or more, and the limit is ${MAX_BLOCK_FOOTPRINT_BYTES}`,
      );
    });
  },
  write: list(receiptCodec).write,
};

export const signedBlockCodec = struct<SignedBlock>({
  header: blockHeaderCodec,
  producer_signature: signatureCodec,
  transactions: receiptsCodec,
  block_extensions: extensionsCodec,
});

/** The header at the front of a packed block, without the cost of unpacking its transactions. */
export const peekHeader = (packedBlock: Uint8Array): BlockHeader => decode(blockHeaderCodec, packedBlock);

export function peekTransactionCount(packedBlock: Uint8Array): number {
  const reader = new Reader(packedBlock);
  blockHeaderCodec.read(reader);
  signatureCodec.read(reader);
  return reader.varuint32();
}

export const blockNumberOf = (id: Checksum256): number => parseInt(id.slice(0, 8), 16);

/** An id is the header's digest, with the block's number in place of its first four bytes. */
export function blockIdOf(header: BlockHeader): Checksum256 {
  const number = (blockNumberOf(header.previous) + 1) >>> 0;
  return number.toString(16).padStart(8, '0') + sha256Hex(encode(blockHeaderCodec, header)).slice(8);
}

export const receiptTransactionId = ({ trx }: TransactionReceipt): Checksum256 =>
  typeof trx === 'string' ? trx : trx.id;

const hasher = new Hasher();

/** A leaf of the transaction root. */
export function receiptDigest(receipt: TransactionReceipt): Digest {
  const { trx } = receipt;
  writeReceiptHeader(hasher.reset(), receipt);
  return (typeof trx === 'string' ? hasher.checksum256(trx) : hasher.digest(trx.packedDigest())).hash();
}
