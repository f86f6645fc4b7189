import { platform } from '#platform';
import { type Codec, encode } from './binary/codec.ts';
import { bytes, list } from './binary/codecs.ts';
import { Reader } from './binary/reader.ts';
import { varuint32Size, Writer } from './binary/writer.ts';
import { type Checksum256, NO_BYTES, sha256, sha256Hex } from './bytes.ts';
import type { PrivateKey } from './crypto/private-key.ts';
import { type Signature, signatureCodec } from './crypto/signature.ts';
import { type Digest, Hasher } from './digest.ts';
import { refuse } from './error.ts';
import { MAX_INFLATED_TRANSACTION_BYTES, MAX_ITEMS_PER_TRANSACTION } from './limits.ts';
import { type Transaction, transactionCodec } from './transaction.ts';

/** In binary forms, a compression is its index here. */
export const COMPRESSIONS = ['none', 'zlib'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

/** About what V8 spends on a small object and the view of bytes in it. */
const ITEM_FOOTPRINT_BYTES = 192;

const contextFreeDataCodec = list(bytes);
const NO_CONTEXT_FREE_DIGEST = new Uint8Array(32);
const scratch = new Writer(1024);
const hasher = new Hasher();

function inflate(packed: Uint8Array, compression: Compression, part: string): Uint8Array {
  if (compression === 'none') return packed;
  try {
    return platform.inflate(packed, MAX_INFLATED_TRANSACTION_BYTES);
  } catch (error) {
    if (error instanceof RangeError)
      refuse(
        'tx_decompression_error',
        `${packed.length} compressed bytes inflate past the limit of ${MAX_INFLATED_TRANSACTION_BYTES}`,
      );
    refuse('packed_transaction_type_exception', `the compression is zlib, but ${part} is not a whole zlib stream`);
  }
}

const compress = (plain: Uint8Array, compression: Compression): Uint8Array =>
  compression === 'zlib' ? platform.deflate(plain) : plain;

export const packTransaction = (transaction: Transaction, compression: Compression): Uint8Array =>
  compress(encode(transactionCodec, transaction), compression);

export const packContextFreeData = (data: readonly Uint8Array[], compression: Compression): Uint8Array =>
  data.length ? compress(encode(contextFreeDataCodec, data), compression) : NO_BYTES;

/** What a transaction's signatures sign. */
export function signingDigest(
  chainId: Checksum256,
  transactionBytes: Uint8Array,
  contextFreeData: readonly Uint8Array[] = [],
): Uint8Array {
  const contextFree = contextFreeData.length
    ? sha256(encode(contextFreeDataCodec, contextFreeData))
    : NO_CONTEXT_FREE_DIGEST;
  return sha256(scratch.reset().checksum256(chainId).raw(transactionBytes).raw(contextFree).finish());
}

/** A signed transaction as it travels. It keeps the bytes that it came in, since net usage and receipts count those. */
export class PackedTransaction {
  readonly id: Checksum256;
  readonly transaction: Transaction;
  /** The transaction, inflated and in its one canonical spelling: what its id and signatures cover. */
  readonly transactionBytes: Uint8Array;
  readonly contextFreeData: readonly Uint8Array[];
  /** Roughly what it takes in memory, which may be thousands of times its size on the wire. Every node counts alike. */
  readonly footprintBytes: number;

  constructor(
    readonly signatures: readonly Signature[],
    readonly compression: Compression,
    readonly packedContextFreeData: Uint8Array,
    readonly packedTransaction: Uint8Array,
  ) {
    const reader = new Reader(inflate(packedTransaction, compression, 'packed_trx'), MAX_ITEMS_PER_TRANSACTION);
    this.transaction = transactionCodec.read(reader);
    const isExact = reader.isCanonical && reader.remaining === 0;
    this.transactionBytes = isExact ? reader.source : encode(transactionCodec, this.transaction);
    this.id = sha256Hex(this.transactionBytes);

    // eosjs compresses context-free data even when there is none, so it may inflate to nothing.
    const data = packedContextFreeData.length
      ? inflate(packedContextFreeData, compression, 'packed_context_free_data')
      : NO_BYTES;
    this.contextFreeData = data.length ? contextFreeDataCodec.read(new Reader(data, MAX_ITEMS_PER_TRANSACTION)) : [];
    const objectCount = 1 + signatures.length + reader.itemCount + this.contextFreeData.length;
    this.footprintBytes = reader.source.length + data.length + objectCount * ITEM_FOOTPRINT_BYTES;
  }

  static pack(
    transaction: Transaction,
    signatures: readonly Signature[],
    contextFreeData: readonly Uint8Array[] = [],
    compression: Compression = 'none',
  ): PackedTransaction {
    const packedData = packContextFreeData(contextFreeData, compression);
    return new PackedTransaction(signatures, compression, packedData, packTransaction(transaction, compression));
  }

  static sign(
    transaction: Transaction,
    chainId: Checksum256,
    keys: readonly PrivateKey[],
    contextFreeData: readonly Uint8Array[] = [],
  ): PackedTransaction {
    const bytes = encode(transactionCodec, transaction);
    const digest = signingDigest(chainId, bytes, contextFreeData);
    const signatures = keys.map((key) => key.sign(digest));
    return new PackedTransaction(signatures, 'none', packContextFreeData(contextFreeData, 'none'), bytes);
  }

  signingDigest(chainId: Checksum256): Uint8Array {
    return signingDigest(chainId, this.transactionBytes, this.contextFreeData);
  }

  /** The size of what a node could drop from an old block: signatures and context-free data. */
  get prunableSizeBytes(): number {
    let sizeBytes = varuint32Size(this.signatures.length) + this.packedContextFreeData.length;
    for (const signature of this.signatures) sizeBytes += signature.length;
    return sizeBytes;
  }

  /** What a block's receipt commits to. Unlike the id, it covers the signatures. */
  packedDigest(): Digest {
    const prunable = hasher
      .reset()
      .list(this.signatures, signatureCodec.write)
      .bytes(this.packedContextFreeData)
      .hash();
    return hasher
      .reset()
      .uint8(COMPRESSIONS.indexOf(this.compression))
      .bytes(this.packedTransaction)
      .digest(prunable)
      .hash();
  }
}

export function compressionOf(value: unknown): Compression {
  const known = COMPRESSIONS.find((name, index) => value === name || value === index || value === String(index));
  return known ?? refuse('unknown_transaction_compression', 'the compression must be "none" (0) or "zlib" (1)');
}

export const packedTransactionCodec: Codec<PackedTransaction> = {
  read: (reader) =>
    new PackedTransaction(
      reader.list(signatureCodec.read),
      compressionOf(reader.uint8()),
      reader.bytes(),
      reader.bytes(),
    ),
  write: (writer, packed) =>
    writer
      .list(packed.signatures, signatureCodec.write)
      .uint8(COMPRESSIONS.indexOf(packed.compression))
      .bytes(packed.packedContextFreeData)
      .bytes(packed.packedTransaction),
};
