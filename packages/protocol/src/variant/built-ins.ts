// Action data in a request. Only the types that nodeos converts otherwise than a person would expect are here.
import { BUILT_INS, type BuiltIn } from '../abi/built-ins.ts';
import { asBytes, asString, expected } from '../json-fields.ts';
import { toSlot, toTimeMs, toTimeSec } from './times.ts';
import { toChecksum, toDouble, toInt, toInt64, toName, toText, toUint, toUint64 } from './values.ts';

type Write = BuiltIn['write'];

/** Converts a value to one that the type's own writer takes. */
function converting(type: string, convert: (value: unknown) => unknown): [BuiltIn, Write] {
  const builtIn = BUILT_INS.get(type)!;
  return [builtIn, (to, value) => builtIn.write(to, convert(value))];
}

const writing = (type: string, write: Write): [BuiltIn, Write] => [BUILT_INS.get(type)!, write];

/** Out of quotes, fc takes only a number with a minus for an int128, and only one without for a uint128. */
function wide(sign: 'signed' | 'unsigned'): (value: unknown) => unknown {
  return (value) => {
    const isInteger = typeof value === 'bigint' || Number.isInteger(value);
    if (typeof value === 'string' || (isInteger && (value as number) < 0 === (sign === 'signed'))) return value || 0;
    return expected('digits in quotes', value);
  };
}

let writers: ReadonlyMap<BuiltIn, Write> | undefined;

export function variantWriterOf(builtIn: BuiltIn): Write {
  writers ??= new Map([
    // A bool is a byte to nodeos, so 2 stays 2 and "true" is refused.
    writing('bool', (to, value) => to.uint8(toUint(8)(value))),
    ...([8, 16, 32] as const).flatMap((bits) => [
      converting(`int${bits}`, toInt(bits)),
      converting(`uint${bits}`, toUint(bits)),
    ]),
    converting('int64', toInt64),
    converting('uint64', toUint64),
    converting('int128', wide('signed')),
    converting('uint128', wide('unsigned')),
    converting('varint32', toInt(32)),
    converting('varuint32', toUint(32)),
    writing('float32', (to, value) => to.raw(new Uint8Array(Float32Array.of(toDouble(value)).buffer))),
    writing('float64', (to, value) => to.raw(new Uint8Array(Float64Array.of(toDouble(value)).buffer))),
    converting('float128', (value) => asString(value) || expected('0x and 32 hex digits', value)),
    writing('time_point', (to, value) => to.uint64(BigInt.asUintN(64, toTimeMs(value) * 1000n))),
    writing('time_point_sec', (to, value) => to.uint32(toTimeSec(value))),
    writing('block_timestamp_type', (to, value) => to.uint32(toSlot(value))),
    converting('name', toName),
    converting('string', toText),
    converting('bytes', asBytes),
    ...[160, 256, 512].map((bits) => converting(`checksum${bits}`, (value) => toChecksum(value, bits / 8))),
  ]);
  return writers.get(builtIn) ?? builtIn.write;
}
