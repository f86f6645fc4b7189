import { rankCodec, voteCodec } from '@oribi/consensus';
import { ChainError, type Codec, codecs, printableLine, Reader, Writer } from '@oribi/protocol';
import type { BlockRef } from '../host.ts';
import {
  MAX_BLOCKS_PER_BATCH,
  MAX_LOCATOR_LENGTH,
  MAX_MESSAGE_BYTES,
  MAX_NAME_CHARACTERS,
  MAX_NEIGHBOURS_LISTED,
  MAX_TRANSACTIONS_PER_BATCH,
  overLimit,
  WINDOW_BATCHES,
} from '../limits.ts';
import { PeerError } from './go-away.ts';
import type { Message, PackedBlock, Position } from './messages.ts';

const PROTOCOL_VERSION = 2;
/** "ORBI". In every version, a hello starts with its type, this and the version. */
const MAGIC = 0x4942524f;

/** A message's first byte is its type's index here. */
const TYPES = ['hello', 'status', 'block', 'get_blocks', 'blocks', 'transactions', 'get_batches', 'vote'] as const;

const { bytes, checksum256, safeInt64, struct, uint32 } = codecs;

function listOf<T>(item: Codec<T>, unit: string, limit: number): Codec<readonly T[]> {
  return {
    read(reader) {
      const count = reader.varuint32();
      if (count > limit) throw new PeerError('malformed', overLimit('a message', count, unit, limit));
      const items: T[] = [];
      while (items.length < count) items.push(item.read(reader));
      return items;
    },
    write: (writer, items) => writer.list(items, item.write),
  };
}

const name: Codec<string> = {
  read: (reader) => printableLine(reader.string(), MAX_NAME_CHARACTERS),
  write: codecs.string.write,
};
const ref = struct<BlockRef>({ number: uint32, id: checksum256 });
const position = struct<Position>({ head: ref, irreversible: ref, rank: rankCodec, earliestNumber: uint32 });
const block = struct<PackedBlock>({ ref, packed: bytes });
const neighbours = listOf(safeInt64, 'neighbours', MAX_NEIGHBOURS_LISTED);

type Body<Type> = Omit<Extract<Message, { type: Type }>, 'type'>;

const BODIES: { readonly [Type in Message['type']]: Codec<Body<Type>> } = {
  hello: struct({ chainId: checksum256, nodeId: safeInt64, name, serial: safeInt64, position, neighbours }),
  status: struct({ position, neighbours, batchesSent: safeInt64, batchesReceived: safeInt64 }),
  block: struct({ position, block }),
  get_blocks: struct({ requestId: safeInt64, locator: listOf(ref, 'locator entries', MAX_LOCATOR_LENGTH) }),
  blocks: struct({ requestId: safeInt64, position, blocks: listOf(block, 'blocks', MAX_BLOCKS_PER_BATCH) }),
  transactions: struct({
    sequence: safeInt64,
    transactions: listOf(bytes, 'transactions', MAX_TRANSACTIONS_PER_BATCH),
  }),
  get_batches: struct({ sequences: listOf(safeInt64, 'batch numbers', WINDOW_BATCHES) }),
  vote: struct({ vote: voteCodec }),
};

export function encodeMessage(message: Message): Uint8Array {
  const writer = new Writer(256).uint8(TYPES.indexOf(message.type));
  if (message.type === 'hello') writer.uint32(MAGIC).uint16(PROTOCOL_VERSION);
  (BODIES[message.type].write as Codec<Message>['write'])(writer, message);
  return writer.finish();
}

/** Throws a `PeerError`, and nothing else, for any bytes that are not exactly one message. */
export function decodeMessage(encoded: Uint8Array): Message {
  if (encoded.length > MAX_MESSAGE_BYTES) {
    throw new PeerError('malformed', overLimit('a message', encoded.length, 'bytes', MAX_MESSAGE_BYTES));
  }
  try {
    return readMessage(new Reader(encoded));
  } catch (error) {
    throw error instanceof ChainError ? new PeerError('malformed', error.message) : error;
  }
}

function readMessage(reader: Reader): Message {
  const index = reader.uint8();
  const type = TYPES[index];
  if (!type) throw new PeerError('malformed', `no message has the type ${index}`);
  if (type === 'hello') checkVersion(reader);
  const message = Object.assign(BODIES[type].read(reader), { type }) as Message;
  if (reader.remaining > 0) throw new PeerError('malformed', `${reader.remaining} bytes follow a ${type} message`);
  return message;
}

function checkVersion(reader: Reader): void {
  if (reader.uint32() !== MAGIC) throw new PeerError('malformed', "a hello is not in Oribi's peer protocol");
  const version = reader.uint16();
  if (version === PROTOCOL_VERSION) return;
  throw new PeerError(
    'wrong_version',
    `the nodes speak versions ${version} and ${PROTOCOL_VERSION} of the peer protocol; run the same Oribi on both`,
  );
}

/** The sender's name, if `encoded` is a sound hello. */
export function nameInHello(encoded: Uint8Array): string | undefined {
  if (TYPES[encoded[0] ?? -1] !== 'hello') return undefined;
  try {
    const message = decodeMessage(encoded);
    return message.type === 'hello' ? message.name : undefined;
  } catch {
    return undefined;
  }
}
