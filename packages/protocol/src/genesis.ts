import { type Codec, encode } from './binary/codec.ts';
import { struct, uint16 } from './binary/codecs.ts';
import { type Checksum256, sha256Hex } from './bytes.ts';
import { CHAIN_CONFIG_FIELDS, type ChainConfig, chainConfigCodec, DEFAULT_CHAIN_CONFIG } from './chain-config.ts';
import { DEV_PUBLIC_KEY } from './crypto/private-key.ts';
import { formatPublicKey, parsePublicKey, type PublicKey, publicKeyCodec } from './crypto/public-key.ts';
import { quoted, refuse } from './error.ts';
import { asObject, asUint, field, type JsonObject, optionalField } from './json-fields.ts';
import { didYouMean } from './nearest.ts';
import { formatTimeMs, parseTimeMs } from './time.ts';

export interface Genesis {
  /** Milliseconds since 1970. */
  readonly initial_timestamp: number;
  readonly initial_key: PublicKey;
  readonly initial_configuration: ChainConfig;
}

const millisecondsAsMicroseconds: Codec<number> = {
  read: (reader) => reader.safeInt64() / 1000,
  write: (writer, timeMs) => writer.safeInt64(Math.round(timeMs * 1000)),
};

export const genesisCodec = struct<Genesis>({
  initial_timestamp: millisecondsAsMicroseconds,
  initial_key: publicKeyCodec,
  initial_configuration: chainConfigCodec,
});

export const chainIdOf = (genesis: Genesis): Checksum256 => sha256Hex(encode(genesisCodec, genesis));

/** What nodeos starts from when it is given no genesis. */
export function defaultGenesis(): Genesis {
  return {
    initial_timestamp: parseTimeMs('2018-06-01T12:00:00.000'),
    initial_key: parsePublicKey(DEV_PUBLIC_KEY),
    initial_configuration: DEFAULT_CHAIN_CONFIG,
  };
}

export function genesisToJson({ initial_timestamp, initial_key, initial_configuration }: Genesis): JsonObject {
  return {
    initial_timestamp: formatTimeMs(initial_timestamp),
    initial_key: formatPublicKey(initial_key),
    initial_configuration,
  };
}

/** Real genesis files carry these too. nodeos ignores them, and they are no part of the chain id. */
const IGNORED_FIELDS = [
  'initial_chain_id',
  'max_action_return_value_size',
  // Parameters of EOSIO's first versions, and of chains that began as forks of them.
  'base_per_action_cpu_usage',
  'base_per_transaction_cpu_usage',
  'base_setcode_cpu_usage',
  'context_free_discount_cpu_usage_den',
  'context_free_discount_cpu_usage_num',
  'cpu_usage_leeway',
  'max_generated_transaction_count',
  'max_generated_transaction_size',
  'max_inline_depth',
  'max_ram_size',
  'max_storage_size',
  'max_transaction_exec_time',
  'per_signature_cpu_usage',
];

/** JSON has no comments, so people write them as fields. */
const isComment = (name: string): boolean => /^(\/\/|#|[_$]*comments?\d*$)/.test(name);

function hintAbout(name: string, known: object): string {
  if (Object.hasOwn(DEFAULT_CHAIN_CONFIG, name)) return ' It belongs inside initial_configuration';
  return didYouMean(name, Object.keys(known)) || ' Remove it: nodeos passes it over, so the chain id stays the same';
}

function checkFields(json: JsonObject, known: object): void {
  const isKnown = (name: string): boolean =>
    Object.hasOwn(known, name) || IGNORED_FIELDS.includes(name) || isComment(name);
  const unknown = Object.keys(json).find((name) => !isKnown(name));
  if (unknown !== undefined)
    refuse('parse_error_exception', `a genesis has no field ${quoted(unknown)}.${hintAbout(unknown, known)}`);
  // Taken for the default, it would silently give another chain id.
  const empty = Object.keys(known).find((name) => json[name] === null);
  if (empty) refuse('parse_error_exception', `${empty} is null: give it a value, or leave it out for its default`);
}

function configFromJson(value: unknown): ChainConfig {
  const json = asObject(value);
  checkFields(json, DEFAULT_CHAIN_CONFIG);
  const config = { ...DEFAULT_CHAIN_CONFIG };
  for (const name of Object.keys(config) as (keyof ChainConfig)[]) {
    const bits = name === 'max_block_net_usage' ? 53 : CHAIN_CONFIG_FIELDS[name] === uint16 ? 16 : 32;
    config[name] = optionalField(json, name, asUint(bits)) ?? config[name];
  }
  return config;
}

/** What is left out takes its default, as in nodeos; a misspelled field is refused, where nodeos would pass it over. */
export function genesisFromJson(value: unknown): Genesis {
  const json = asObject(value);
  const defaults = defaultGenesis();
  checkFields(json, defaults);
  return {
    initial_timestamp: optionalField(json, 'initial_timestamp', parseTimeMs) ?? defaults.initial_timestamp,
    initial_key: optionalField(json, 'initial_key', parsePublicKey) ?? defaults.initial_key,
    initial_configuration:
      json.initial_configuration === undefined
        ? DEFAULT_CHAIN_CONFIG
        : field(json, 'initial_configuration', configFromJson),
  };
}
