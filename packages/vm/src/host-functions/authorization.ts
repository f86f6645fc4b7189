import { nameFromBigInt, Writer } from '@oribi/protocol';
import { statefulHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { copyWhole } from './buffers.ts';
import { CALL_FUEL, hostFunction, type HostFunctions, needing } from './define.ts';

const CODE_HASH_LAYOUT_VERSION = 0;
const [VM_TYPE, VM_VERSION] = [0, 0];

export const authorizationFunctions = (): HostFunctions => ({
  require_auth: hostFunction(['i64'], 'void', CALL_FUEL.light, (actor) =>
    statefulHost().requireAuth(nameFromBigInt(actor)),
  ),
  require_auth2: hostFunction(['i64', 'i64'], 'void', CALL_FUEL.light, (actor, permission) =>
    statefulHost().requireAuth(nameFromBigInt(actor), nameFromBigInt(permission)),
  ),
  has_auth: hostFunction(['i64'], 'i32', CALL_FUEL.light, (actor) => statefulHost().hasAuth(nameFromBigInt(actor))),
  require_recipient: hostFunction(['i64'], 'void', CALL_FUEL.write, (account) =>
    statefulHost().requireRecipient(nameFromBigInt(account)),
  ),
  is_account: hostFunction(['i64'], 'i32', CALL_FUEL.read, (account) =>
    statefulHost().chain.isAccount(nameFromBigInt(account)),
  ),
  ...needing('GET_CODE_HASH', {
    get_code_hash: hostFunction(
      ['i64', 'i32', 'i32', 'i32'],
      'i32',
      2 * CALL_FUEL.read,
      (account, _, pointer, size) => {
        const target = memory.span(pointer, size);
        const { codeHash, codeSequence } = statefulHost().chain.codeOf(nameFromBigInt(account));
        const writer = new Writer().varuint32(CODE_HASH_LAYOUT_VERSION).safeInt64(codeSequence).checksum256(codeHash);
        return copyWhole(writer.uint8(VM_TYPE).uint8(VM_VERSION).finish(), target);
      },
    ),
  }),
});
