import {
  type Codec,
  codecs,
  decode,
  nameFromBigInt,
  type PermissionLevel,
  permissionLevelCodec,
  publicKeyCodec,
  refuse,
  transactionCodec,
} from '@oribi/protocol';
import { statefulHost } from '../runtime/current-host.ts';
import { input } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions } from './define.ts';
import { microseconds } from './system.ts';

const CHECK_FUEL = 10_000;
/** Every few bytes are another action, key or permission to weigh. */
const CHECKED_BYTE_FUEL = 100;

const checked = (pointer: number, sizeBytes: number): Uint8Array => input(pointer, sizeBytes, CHECKED_BYTE_FUEL);

const levelOf = (actor: bigint, permission: bigint): PermissionLevel => ({
  actor: nameFromBigInt(actor),
  permission: nameFromBigInt(permission),
});

/** No bytes at all stand for the empty set, and a repeated item counts once. */
function unpackSet<T>(item: Codec<T>, packed: Uint8Array): T[] {
  const items = packed.length === 0 ? [] : decode(codecs.list(item), packed);
  return [...new Map(items.map((value) => [JSON.stringify(value), value])).values()];
}

export const permissionFunctions = (): HostFunctions => ({
  check_transaction_authorization: hostFunction(
    ['i32', 'i32', 'i32', 'i32', 'i32', 'i32'],
    'i32',
    CHECK_FUEL,
    (transactionAt, transactionSize, keysAt, keysSize, levelsAt, levelsSize) => {
      const transaction = checked(transactionAt, transactionSize);
      const [keys, levels] = [checked(keysAt, keysSize), checked(levelsAt, levelsSize)];
      return statefulHost().chain.authorizesTransaction(
        decode(transactionCodec, transaction),
        unpackSet(publicKeyCodec, keys),
        unpackSet(permissionLevelCodec, levels),
      );
    },
  ),
  check_permission_authorization: hostFunction(
    ['i64', 'i64', 'i32', 'i32', 'i32', 'i32', 'i64'],
    'i32',
    CHECK_FUEL,
    (actor, permission, keysAt, keysSize, levelsAt, levelsSize, delayUs) => {
      const [keys, levels] = [checked(keysAt, keysSize), checked(levelsAt, levelsSize)];
      const { chain } = statefulHost();
      if (delayUs < 0n) refuse('action_validate_exception', 'a delay must be below 2^63 microseconds');
      return chain.authorizesLevel(
        levelOf(actor, permission),
        unpackSet(publicKeyCodec, keys),
        unpackSet(permissionLevelCodec, levels),
        delayUs,
      );
    },
  ),
  get_permission_last_used: hostFunction(['i64', 'i64'], 'i64', CALL_FUEL.read, (actor, permission) =>
    microseconds(statefulHost().chain.permissionLastUsedMs(levelOf(actor, permission))),
  ),
  get_account_creation_time: hostFunction(['i64'], 'i64', CALL_FUEL.read, (account) =>
    microseconds(statefulHost().chain.accountCreatedMs(nameFromBigInt(account))),
  ),
});
