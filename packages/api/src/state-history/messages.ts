// The requests and results of the stream, as bytes. abi.ts describes the same to readers.
import { type Checksum256, codecs, MIB, Reader, refuse, Writer } from '@oribi/protocol';
import { REQUESTS, RESULTS } from './abi.ts';

/** Room for the positions of 29,000 blocks. */
export const MAX_REQUEST_BYTES = MIB;

export interface Position {
  readonly number: number;
  readonly id: Checksum256;
}

export interface BlocksRequest {
  readonly kind: 'blocks';
  readonly version: 0 | 1;
  readonly start: number;
  /** Not included. */
  readonly end: number;
  readonly window: number;
  readonly havePositions: readonly Position[];
  readonly isIrreversibleOnly: boolean;
  readonly wantsBlock: boolean;
  readonly wantsTraces: boolean;
  readonly wantsDeltas: boolean;
  readonly wantsFinalityData: boolean;
}

export type Request =
  | BlocksRequest
  | { readonly kind: 'status'; readonly version: 0 | 1 }
  | { readonly kind: 'ack'; readonly count: number };

const positionCodec = codecs.struct<Position>({ number: codecs.uint32, id: codecs.checksum256 });
const maybePosition = codecs.optional(positionCodec);
const maybeBytes = codecs.optional(codecs.bytes);

const readBlocksRequest = (reader: Reader, version: 0 | 1): BlocksRequest => ({
  kind: 'blocks',
  version,
  start: reader.uint32(),
  end: reader.uint32(),
  window: reader.uint32(),
  havePositions: reader.list(positionCodec.read),
  isIrreversibleOnly: reader.bool(),
  wantsBlock: reader.bool(),
  wantsTraces: reader.bool(),
  wantsDeltas: reader.bool(),
  wantsFinalityData: version === 1 && reader.bool(),
});

/** Like nodeos, it ignores bytes after the request. */
export function readRequest(bytes: Uint8Array): Request {
  if (bytes.length > MAX_REQUEST_BYTES)
    refuse('unpack_exception', `it has ${bytes.length} bytes, and the limit is ${MAX_REQUEST_BYTES}`);
  const reader = new Reader(bytes);
  const index = reader.varuint32();
  switch (REQUESTS[index]) {
    case 'get_status_request_v0':
      return { kind: 'status', version: 0 };
    case 'get_status_request_v1':
      return { kind: 'status', version: 1 };
    case 'get_blocks_request_v0':
      return readBlocksRequest(reader, 0);
    case 'get_blocks_request_v1':
      return readBlocksRequest(reader, 1);
    case 'get_blocks_ack_request_v0':
      return { kind: 'ack', count: reader.uint32() };
    default:
      refuse('unpack_exception', `its type is ${index}, and the ABI's "request" has 0 to ${REQUESTS.length - 1}`);
  }
}

/** What every result starts with. */
export interface Progress {
  readonly head: Position;
  readonly irreversible: Position;
}

function beginResult(type: (typeof RESULTS)[number], { head, irreversible }: Progress, sizeBytes = 0): Writer {
  const writer = new Writer(256 + sizeBytes).varuint32(RESULTS.indexOf(type));
  for (const position of [head, irreversible]) positionCodec.write(writer, position);
  return writer;
}

interface Range {
  readonly begin: number;
  readonly end: number;
}

/** Version 1 is the one with a range of finality data. */
export function packStatus(progress: Progress, chainId: Checksum256, range: Range, finalityRange?: Range): Uint8Array {
  const writer = beginResult(finalityRange ? 'get_status_result_v1' : 'get_status_result_v0', progress);
  // Traces, and then deltas.
  writer.uint32(range.begin).uint32(range.end).uint32(range.begin).uint32(range.end).checksum256(chainId);
  if (finalityRange) writer.uint32(finalityRange.begin).uint32(finalityRange.end);
  return writer.finish();
}

export interface BlockParts {
  readonly position?: Position;
  readonly previous?: Position;
  readonly block?: Uint8Array;
  readonly traces?: Uint8Array;
  readonly deltas?: Uint8Array;
  readonly finalityData?: Uint8Array;
}

export function packBlocksResult(version: 0 | 1, progress: Progress, parts: BlockParts): Uint8Array {
  const contents = [parts.block, parts.traces, parts.deltas, ...(version === 1 ? [parts.finalityData] : [])];
  const sizeBytes = contents.reduce((sum, content) => sum + (content?.length ?? 0), 0);
  const writer = beginResult(`get_blocks_result_v${version}`, progress, sizeBytes);
  for (const position of [parts.position, parts.previous]) maybePosition.write(writer, position);
  for (const content of contents) maybeBytes.write(writer, content);
  return writer.finish();
}
