import { type Authority, authorityCodec, type PermissionLevel, permissionLevelCodec } from './authority.ts';
import { type Codec, decode, encode } from './binary/codec.ts';
import { bytes, checksum256, name, struct, uint8 } from './binary/codecs.ts';
import type { Checksum256 } from './bytes.ts';
import type { Name } from './name.ts';
import type { Action } from './transaction.ts';

export const SYSTEM_ACCOUNT = 'eosio';

/** The actions of `eosio` that the chain runs itself, and their data. */
export interface NativeActions {
  newaccount: { creator: Name; name: Name; owner: Authority; active: Authority };
  setcode: { account: Name; vmtype: number; vmversion: number; code: Uint8Array };
  setabi: { account: Name; abi: Uint8Array };
  updateauth: { account: Name; permission: Name; parent: Name; auth: Authority };
  deleteauth: { account: Name; permission: Name };
  linkauth: { account: Name; code: Name; type: Name; requirement: Name };
  unlinkauth: { account: Name; code: Name; type: Name };
  canceldelay: { canceling_auth: PermissionLevel; trx_id: Checksum256 };
}

export type NativeActionName = keyof NativeActions;

const CODECS: { [Kind in NativeActionName]: Codec<NativeActions[Kind]> } = {
  newaccount: struct({ creator: name, name, owner: authorityCodec, active: authorityCodec }),
  setcode: struct({ account: name, vmtype: uint8, vmversion: uint8, code: bytes }),
  setabi: struct({ account: name, abi: bytes }),
  updateauth: struct({ account: name, permission: name, parent: name, auth: authorityCodec }),
  deleteauth: struct({ account: name, permission: name }),
  linkauth: struct({ account: name, code: name, type: name, requirement: name }),
  unlinkauth: struct({ account: name, code: name, type: name }),
  canceldelay: struct({ canceling_auth: permissionLevelCodec, trx_id: checksum256 }),
};

export function nativeAction<Kind extends NativeActionName>(
  kind: Kind,
  fields: NativeActions[Kind],
  ...authorization: PermissionLevel[]
): Action {
  return { account: SYSTEM_ACCOUNT, name: kind, authorization, data: encode(CODECS[kind], fields) };
}

export function decodeNative<Kind extends NativeActionName>(kind: Kind, data: Uint8Array): NativeActions[Kind] {
  return decode(CODECS[kind], data);
}
