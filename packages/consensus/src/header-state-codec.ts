import {
  blockHeaderCodec,
  type Codec,
  codecs,
  producerScheduleCodec,
  signatureCodec,
  signingAuthorityCodec,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { dposFieldsCodec, type DposHeaderState, isDposState } from './dpos/state.ts';
import type { HeaderState } from './header-state.ts';
import { withDigests } from './savanna/digests.ts';
import { savannaRecordCodec } from './savanna/state.ts';

const { checksum256, list, optional, struct, uint32 } = codecs;

const sharedFieldsCodec = struct<Omit<HeaderState, 'id' | 'savanna'>>({
  number: uint32,
  header: blockHeaderCodec,
  irreversibleNumber: uint32,
  activeSchedule: producerScheduleCodec,
  features: list(checksum256),
  signatures: list(signatureCodec),
  signingAuthority: signingAuthorityCodec,
});

/**
 * A state of DPoS alone is its id and its fields, as in every format. No id is all zeros, so zeros there mark one that
 * has Savanna's part.
 */
export const headerStateCodec: Codec<HeaderState> = {
  read(reader) {
    const first = reader.checksum256();
    if (first !== ZERO_CHECKSUM) return { id: first, ...dposFieldsCodec.read(reader) };
    const id = reader.checksum256();
    const fields = (reader.bool() ? dposFieldsCodec : sharedFieldsCodec).read(reader);
    const savanna = withDigests(fields.header, fields.features, savannaRecordCodec.read(reader));
    return { id, ...fields, savanna: { ...savanna, actionRoot: optional(checksum256).read(reader) } };
  },
  write(writer, state) {
    const { id, savanna } = state;
    if (!savanna) return dposFieldsCodec.write(writer.checksum256(id), state as DposHeaderState);
    writer.checksum256(ZERO_CHECKSUM).checksum256(id);
    if (isDposState(state)) dposFieldsCodec.write(writer.bool(true), state);
    else sharedFieldsCodec.write(writer.bool(false), state);
    savannaRecordCodec.write(writer, savanna);
    optional(checksum256).write(writer, savanna.actionRoot);
  },
};
