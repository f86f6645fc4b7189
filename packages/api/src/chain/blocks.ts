import { headerStateToJson, pastHeaderStateToJson, signedHeaderToJson } from '@oribi/consensus';
import {
  blockHeaderCodec,
  blockIdOf,
  blockNumberOf,
  type Checksum256,
  decode,
  extensionToJson,
  type JsonObject,
  quoted,
  Reader,
  refuse,
  signatureCodec,
  type SignedBlock,
  signedBlockCodec,
  taposOf,
  variant,
} from '@oribi/protocol';
import type { Ledger, RelayNode } from '@oribi/relay';
import { blockToJson, rawBlockToJson } from '../json/block.ts';
import { flagParam, readParams, textParam, uint32Param } from '../params.ts';

const ID_DIGITS = 64;

const wantedIn = (body: string): string => readParams(body, (params) => textParam(params, 'block_num_or_id'));

/** A number is looked up on the current branch. A short id ends in zeros, as it does for nodeos. */
function idOf(ledger: Ledger, wanted: string): Checksum256 | undefined {
  const number = wanted.length <= ID_DIGITS ? variant.uint64OfText(wanted) : undefined;
  if (number !== undefined) return ledger.idAt(variant.toUint(32)(number));
  if (/^([0-9a-f]{2}){1,32}$/i.test(wanted)) return variant.toChecksum(wanted);
  refuse('block_id_type_exception', `${quoted(wanted)} is neither a block's number nor its id of 64 hex digits`);
}

function whyAbsent({ archive, publicHead }: Ledger, wanted: string, id: Checksum256 | undefined): string {
  const [number, earliestNumber] = [id === undefined ? Number(wanted) : blockNumberOf(id), archive.earliestNumber()];
  return number >= 1 && number < earliestNumber
    ? `this node does not keep block ${wanted}: its earliest block is ${earliestNumber}, so ask a node that keeps more`
    : `there is no block ${wanted}: the head is ${publicHead.headerState.number}`;
}

function packedBlock(ledger: Ledger, wanted: string): Uint8Array {
  const id = idOf(ledger, wanted);
  return (
    (id === undefined ? undefined : ledger.packedWithId(id)) ??
    refuse('unknown_block_exception', whyAbsent(ledger, wanted, id))
  );
}

const signedBlock = (ledger: Ledger, wanted: string): SignedBlock =>
  decode(signedBlockCodec, packedBlock(ledger, wanted));

/** Leaves the transactions packed. */
function signedHeader(ledger: Ledger, wanted: string): { id: Checksum256; json: JsonObject } {
  const reader = new Reader(packedBlock(ledger, wanted));
  const header = blockHeaderCodec.read(reader);
  return { id: blockIdOf(header), json: signedHeaderToJson(header, signatureCodec.read(reader)) };
}

export async function getBlock(body: string, { ledger, pending }: RelayNode): Promise<JsonObject> {
  return blockToJson(signedBlock(ledger, wantedIn(body)), await pending.state());
}

export function getRawBlock(body: string, { ledger }: RelayNode): JsonObject {
  return rawBlockToJson(signedBlock(ledger, wantedIn(body)));
}

export function getBlockHeader(body: string, { ledger }: RelayNode): JsonObject {
  const wanted = wantedIn(body);
  const hasExtensions = readParams(body, (params) => flagParam(params, 'include_extensions'));
  const { id, json } = signedHeader(ledger, wanted);
  const extensions = hasExtensions ? signedBlock(ledger, wanted).block_extensions : undefined;
  return { id, signed_block_header: json, block_extensions: extensions?.map(extensionToJson) };
}

export function getBlockInfo(body: string, { ledger }: RelayNode): JsonObject {
  const block_num = readParams(body, (params) => uint32Param(params, 'block_num', 0));
  const { id, json } = signedHeader(ledger, String(block_num));
  const { ref_block_num, ref_block_prefix } = taposOf(id);
  const header = { ...json, new_producers: undefined, header_extensions: undefined };
  return { block_num, ref_block_num, id, ...header, ref_block_prefix };
}

export function getBlockHeaderState(body: string, { ledger }: RelayNode): JsonObject {
  const wanted = wantedIn(body);
  const id = idOf(ledger, wanted);
  const block = id === undefined ? undefined : ledger.tree.get(id);
  if (block) return headerStateToJson(block.headerState);
  const past = pastHeaderStateToJson(ledger.publicHead.headerState, () => signedBlock(ledger, wanted));
  if (past) return past;
  const kept = `${ledger.tree.root.headerState.number} to ${ledger.publicHead.headerState.number}`;
  refuse('unknown_block_exception', `there is no header state for block ${wanted}: only for blocks ${kept}`);
}
