import { Reader } from './reader.ts';
import { Writer } from './writer.ts';

/** A type's binary form. */
export interface Codec<T> {
  readonly read: (reader: Reader) => T;
  readonly write: (writer: Writer, value: T) => void;
}

export function encode<T>(codec: Codec<T>, value: NoInfer<T>): Uint8Array {
  const writer = new Writer();
  codec.write(writer, value);
  return writer.finish();
}

/** Bytes left over are ignored, as nodeos ignores them. */
export function decode<T>(codec: Codec<T>, bytes: Uint8Array): T {
  return codec.read(new Reader(bytes));
}
