import type { Permission } from '@oribi/auth';
import { type Authority, keyTypeOf, type Name, type PublicKey, refuse } from '@oribi/protocol';
import { permissionRamBytes, RAM_BYTES } from './ram.ts';
import { permissionKey } from './state/keys.ts';
import type { State } from './state/state.ts';

const UNLIMITED = { ramBytes: -1n, netWeight: -1n, cpuWeight: -1n };

export function checkKeyType(state: State, key: PublicKey): void {
  if (keyTypeOf(key) === 'WA' && !state.hasFeature('WEBAUTHN_KEY')) {
    refuse('unactivated_key_type', 'a WebAuthn key needs the protocol feature WEBAUTHN_KEY, which is not active');
  }
}

/** Makes the permission or replaces its authority, and returns the change in RAM. */
export function putPermission(state: State, permission: Permission, timeMs: number): number {
  for (const { key } of permission.authority.keys) checkKeyType(state, key);
  const { account, name, parent, authority } = permission;
  const key = permissionKey(account, name);
  const earlier = state.records.permissions.get(key);
  state.records.permissions.replace(key, earlier, { account, name, parent, authority, updatedMs: timeMs });
  if (!earlier) state.records.permissionsUsedMs.set(key, timeMs);
  return permissionRamBytes(authority) - (earlier ? permissionRamBytes(earlier.authority) : 0);
}

/** An account with no permissions yet. */
export function openAccount(state: State, account: Name, timeMs: number): void {
  state.records.accounts.set(account, {
    createdMs: timeMs,
    isPrivileged: false,
    codeHash: undefined,
    codeUpdatedMs: 0,
    codeSequence: 0,
    abiSequence: 0,
    limits: UNLIMITED,
  });
  state.records.usage.set(account, { ramBytes: 0, receivedActions: 0, authorizedActions: 0, bandwidth: undefined });
}

/** Gives a new account its two permissions, and returns all the RAM that it then takes. */
export function putRootPermissions(
  state: State,
  account: Name,
  owner: Authority,
  active: Authority,
  timeMs: number,
): number {
  return (
    RAM_BYTES.account +
    putPermission(state, { account, name: 'owner', parent: '', authority: owner }, timeMs) +
    putPermission(state, { account, name: 'active', parent: 'owner', authority: active }, timeMs)
  );
}
