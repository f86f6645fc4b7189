import { Writer } from '../binary/writer.ts';
import { quoted, refuse } from '../error.ts';
import type { Name } from '../name.ts';
import type { Abi, AbiField } from './abi.ts';
import { DataReader } from './data-reader.ts';
import { Decoders } from './decoders.ts';
import { checkEncodedSize, Encoders, type Reading } from './encoders.ts';
import { refuseAt } from './path.ts';
import { AbiTypes, byName, indexed } from './types.ts';

/** nodeos is two levels deep when it meets the first value. */
const ROOT_DEPTH = 2;

/**
 * Turns a contract's bytes into nodeos's JSON, and a user's values into bytes. It refuses an ABI that nodeos would.
 *
 * @example
 * const token = new AbiSerializer(abi);
 * const data = token.encode('transfer', ['alice', 'bob', '1.0000 SYS', 'lunch']);
 * token.decode('transfer', data); // { from: 'alice', to: 'bob', quantity: '1.0000 SYS', memo: 'lunch' }
 */
export class AbiSerializer {
  private readonly types: AbiTypes;
  private readonly actions: ReadonlyMap<Name, { readonly type: string }>;
  private readonly tables: ReadonlyMap<Name, { readonly type: string }>;
  private readonly results: ReadonlyMap<Name, { readonly result_type: string }>;
  private readonly decoders: Decoders;
  private readonly encoders: Readonly<Record<Reading, Encoders>>;

  constructor(readonly abi: Abi) {
    if (!abi.version.startsWith('eosio::abi/1.')) {
      refuse('unsupported_abi_version_exception', `the ABI's version is ${quoted(abi.version)}, not "eosio::abi/1.x"`);
    }
    this.actions = indexed(abi.actions, byName, 'action', 'duplicate_abi_action_def_exception');
    this.tables = indexed(abi.tables, byName, 'table', 'duplicate_abi_table_def_exception');
    this.results = indexed(abi.action_results, byName, 'result of', 'duplicate_abi_action_results_def_exception');
    indexed(abi.error_messages, (error) => error.error_code, 'error code', 'duplicate_abi_err_msg_def_exception');

    const types = (this.types = new AbiTypes(abi));
    for (const [name, { type }] of this.actions) types.require(type, 'the action', name);
    for (const [name, { type }] of this.tables) types.require(type, 'the table', name);
    for (const [name, { result_type }] of this.results) types.require(result_type, 'the result of', name);
    this.decoders = new Decoders(types);
    this.encoders = {
      strict: new Encoders(types, 'strict'),
      lenient: new Encoders(types, 'lenient'),
      variant: new Encoders(types, 'variant'),
    };
  }

  /** Bytes left over are ignored. Where this refuses, as for a struct with no fields, nodeos shows hex. */
  decode(type: string, bytes: Uint8Array): unknown {
    try {
      return this.decoders.of(type)(new DataReader(bytes), ROOT_DEPTH);
    } catch (error) {
      refuseAt(type, 'unpack_exception', error);
    }
  }

  /** A struct may be an object or a list. `strict` refuses a field that the type does not have. */
  encode(type: string, value: unknown, { strict = false }: { readonly strict?: boolean } = {}): Uint8Array {
    return this.encodeAs(strict ? 'strict' : 'lenient', type, value);
  }

  /** For a value in a request, which is converted as nodeos converts it. */
  encodeVariant(type: string, value: unknown): Uint8Array {
    return this.encodeAs('variant', type, value);
  }

  private encodeAs(reading: Reading, type: string, value: unknown): Uint8Array {
    try {
      const writer = new Writer();
      this.encoders[reading].of(type)(writer, value, ROOT_DEPTH, true);
      checkEncodedSize(writer);
      return writer.finish();
    } catch (error) {
      refuseAt(type, 'pack_exception', error);
    }
  }

  actionType(action: Name): string | undefined {
    return this.actions.get(action)?.type;
  }

  tableType(table: Name): string | undefined {
    return this.tables.get(table)?.type;
  }

  resultType(action: Name): string | undefined {
    return this.results.get(action)?.result_type;
  }

  /** A struct's fields, its bases' first. Any other type has none. */
  fieldsOf(type: string): AbiField[] {
    const shape = this.types.shapeOf(type);
    return shape.kind === 'struct' ? this.types.lineageOf(shape.struct).flatMap(({ fields }) => fields) : [];
  }
}
