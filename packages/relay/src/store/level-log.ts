// LevelDB's checksum, and the framing that its logs and its manifest share.

const LOG_BLOCK_BYTES = 32_768;
/** A checksum, a length and a kind. */
const FRAGMENT_HEADER_BYTES = 7;
const [WHOLE, FIRST, LAST] = [1, 2, 4];

let crcTable: Int32Array | undefined;

/** CRC-32C, rotated and offset as LevelDB stores it. */
export function levelChecksum(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
    return crc;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return (((~crc >>> 15) | (~crc << 17)) + 0xa282ead8) >>> 0;
}

/** A batch of a log, or an edit of a manifest. */
export interface LogRecord {
  readonly offset: number;
  readonly bytes: Buffer;
  readonly isSound: boolean;
}

/** Where the fragment at `at` ends, if it passes its checksum. */
function endOfFragment(file: Buffer, at: number, limit: number): number | undefined {
  if (at + FRAGMENT_HEADER_BYTES > limit || file[at + 6]! < WHOLE || file[at + 6]! > LAST) return undefined;
  const end = at + FRAGMENT_HEADER_BYTES + file.readUInt16LE(at + 4);
  return end <= limit && levelChecksum(file.subarray(at + 6, end)) === file.readUInt32LE(at) ? end : undefined;
}

/** A damaged stretch comes as a record that is not sound, and ends where the next sound one begins. */
export function* logRecords(file: Buffer): Generator<LogRecord> {
  let open: { offset: number; parts: Buffer[]; isSound: boolean } | undefined;
  const close = (isWhole: boolean): LogRecord => {
    const { offset, parts, isSound } = open!;
    open = undefined;
    return { offset, bytes: Buffer.concat(parts), isSound: isSound && isWhole };
  };
  for (let at = 0; at < file.length;) {
    const blockEnd = at - (at % LOG_BLOCK_BYTES) + LOG_BLOCK_BYTES;
    if (blockEnd - at < FRAGMENT_HEADER_BYTES) {
      at = blockEnd;
      continue;
    }
    const limit = Math.min(blockEnd, file.length);
    let end = endOfFragment(file, at, limit);
    const kind = end === undefined ? undefined : file[at + 6]!;
    if (end === undefined) for (end = at + 1; end < limit && endOfFragment(file, end, limit) === undefined;) end++;
    const isStart = kind === WHOLE || kind === FIRST;
    if (open && isStart) yield close(false);
    open ??= { offset: at, parts: [], isSound: isStart };
    open.parts.push(file.subarray(at + FRAGMENT_HEADER_BYTES, end));
    if (kind === undefined) open.isSound = false;
    if (kind === WHOLE || kind === LAST) yield close(true);
    at = end;
  }
  if (open) yield close(false);
}
