// The chain's parameters by number, as get_parameters_packed and set_parameters_packed take them.
import { CHAIN_CONFIG_FIELDS, codecs, MAX_BYTES_LENGTH, Reader, refuse, Writer } from '@oribi/protocol';
import { checkChainConfig } from '../check-config.ts';
import type { State } from '../state/state.ts';

const FIELDS = { ...CHAIN_CONFIG_FIELDS, maxReturnValueBytes: codecs.uint32 };
type Field = keyof typeof FIELDS;
const FIELD_OF_ID = Object.keys(FIELDS) as Field[];

function currentValues({ globals }: State): Record<Field, number> {
  return { ...globals.config, maxReturnValueBytes: globals.maxReturnValueBytes };
}

function takeField(id: number, taken: Set<number>): Field {
  const field =
    FIELD_OF_ID[id] ??
    refuse('config_parse_error', `there is no parameter ${id}; the last is ${FIELD_OF_ID.length - 1}`);
  if (taken.has(id)) refuse('config_parse_error', `the parameter ${id} is given twice`);
  taken.add(id);
  return field;
}

const isAvailable = (state: State, field: Field): boolean =>
  field !== 'maxReturnValueBytes' || state.hasFeature('ACTION_RETURN_VALUE');

export function packParameters(state: State, packedIds: Uint8Array): Uint8Array {
  const values = currentValues(state);
  const taken = new Set<number>();
  const writeParameter = (writer: Writer, id: number): void => {
    const field = takeField(id, taken);
    writer.varuint32(id);
    if (isAvailable(state, field)) FIELDS[field].write(writer, values[field]);
  };
  return new Writer().list(new Reader(packedIds).list(codecs.varuint32.read), writeParameter).finish();
}

export function setParameters(state: State, packed: Uint8Array): void {
  const values = currentValues(state);
  const taken = new Set<number>();
  new Reader(packed).list((reader) => {
    const field = takeField(reader.varuint32(), taken);
    if (!isAvailable(state, field))
      refuse('unsupported_feature', 'the size of return values needs ACTION_RETURN_VALUE');
    values[field] = FIELDS[field].read(reader);
  });
  const { maxReturnValueBytes, ...config } = values;
  checkChainConfig(config);
  if (maxReturnValueBytes > MAX_BYTES_LENGTH) {
    refuse(
      'action_validate_exception',
      `max_action_return_value_size is ${maxReturnValueBytes}, and the limit is ${MAX_BYTES_LENGTH}`,
    );
  }
  state.updateGlobals({ config, maxReturnValueBytes });
}
