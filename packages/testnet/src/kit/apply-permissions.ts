import { type Permission, type PermissionsFile, planFile, sortAuthority } from '@oribi/auth';
import { loadPermissionsFile } from '@oribi/files/permissions';
import { fail } from './errors.ts';
import type { Keyring } from './keyring.ts';
import { send, stateOf } from './push.ts';
import type { Rig } from './rig.ts';

function withHeldKeys({ accounts }: PermissionsFile, keyring: Keyring): PermissionsFile {
  const replaceKeys = ({ authority, ...permission }: Permission): Permission => {
    const keys = authority.keys.map(({ key, weight }) => ({ key: keyring.holdOrStandIn(key).publicKey, weight }));
    return { ...permission, authority: sortAuthority({ ...authority, keys }) };
  };
  return { accounts: accounts.map((account) => ({ ...account, permissions: account.permissions.map(replaceKeys) })) };
}

export async function applyPermissions(rig: Rig, path: string): Promise<void> {
  const file = withHeldKeys(loadPermissionsFile(path), rig.keyring);
  const { transactions, unsigned } = planFile(await stateOf(rig), file, rig.keyring.publicKeys);
  if (unsigned.length > 0) fail(`${path}: the keys that the testnet holds cannot sign for ${unsigned.join(', ')}`);
  const before = await rig.snapshot();
  try {
    for (const actions of transactions) await send(rig, () => actions);
  } catch (error) {
    if (rig.pushCount > before.pushCount) rig.restore(before);
    throw error;
  }
}
