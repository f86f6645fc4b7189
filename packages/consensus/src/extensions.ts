import {
  type BlockHeader,
  type Checksum256,
  type Codec,
  codecs,
  decode,
  encode,
  type ErrorName,
  type Extension,
  type ProducerSchedule,
  producerScheduleCodec,
  refuse,
  refusingAs,
  type Signature,
  signatureCodec,
  type SignedBlock,
} from '@oribi/protocol';

export interface ExtensionKind<T> {
  readonly type: number;
  readonly title: string;
  readonly codec: Codec<T>;
  readonly illFormed: ErrorName;
}

export const FEATURE_ACTIVATION: ExtensionKind<readonly Checksum256[]> = {
  type: 0,
  title: 'feature activation',
  codec: codecs.list(codecs.checksum256),
  illFormed: 'ill_formed_protocol_feature_activation',
};

export const SCHEDULE_CHANGE: ExtensionKind<ProducerSchedule> = {
  type: 1,
  title: 'schedule change',
  codec: producerScheduleCodec,
  illFormed: 'invalid_block_header_extension',
};

export const ADDITIONAL_SIGNATURES: ExtensionKind<readonly Signature[]> = {
  type: 2,
  title: 'additional signatures',
  codec: codecs.list(signatureCodec),
  illFormed: 'ill_formed_additional_block_signatures_extension',
};

export function makeExtension<T>({ type, codec }: ExtensionKind<T>, value: T): Extension {
  return { type, data: encode(codec, value) };
}

export function findExtension<T>(kind: ExtensionKind<T>, extensions: readonly Extension[]): T | undefined {
  const found = extensions.find(({ type }) => type === kind.type);
  return found && refusingAs(kind.illFormed, `the ${kind.title} extension`, () => decode(kind.codec, found.data));
}

/** An extension that is a list is either left out, or holds at least one item and none twice. */
export function findListExtension<T>(
  kind: ExtensionKind<readonly T[]>,
  extensions: readonly Extension[],
  textOf: (item: T) => string,
): readonly T[] {
  const items = findExtension(kind, extensions);
  if (items?.length === 0) refuse(kind.illFormed, `the ${kind.title} extension is empty`);
  const seen = new Set<string>();
  for (const text of items?.map(textOf) ?? []) {
    if (seen.has(text)) refuse(kind.illFormed, `the ${kind.title} extension lists ${text} twice`);
    seen.add(text);
  }
  return items ?? [];
}

/** Only the `known` kinds may appear, each once at most, in ascending order. */
export function checkExtensionTypes(
  extensions: readonly Extension[],
  known: readonly { readonly type: number }[],
  error: ErrorName,
): void {
  let lastType = -1;
  for (const { type } of extensions) {
    if (!known.some((kind) => kind.type === type)) refuse(error, `an extension of type ${type} is not supported here`);
    if (type === lastType) refuse(error, `the extension of type ${type} appears twice`);
    if (type < lastType) refuse(error, `the extension of type ${type} must come before that of type ${lastType}`);
    lastType = type;
  }
}

export function featuresActivatedBy(header: BlockHeader): Checksum256[] {
  return [...findListExtension(FEATURE_ACTIVATION, header.header_extensions, (digest) => digest)];
}

export function scheduleAnnouncedBy(header: BlockHeader): ProducerSchedule | undefined {
  return findExtension(SCHEDULE_CHANGE, header.header_extensions);
}

export function additionalSignaturesOf(block: SignedBlock): readonly Signature[] {
  return findExtension(ADDITIONAL_SIGNATURES, block.block_extensions) ?? [];
}
