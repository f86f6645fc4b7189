import { type Permission, type PermissionsFile, planFile, sortAuthority } from '@oribi/auth';
import { loadPermissionsFile } from '@oribi/files/permissions';
import { isRecoverableKey, type PublicKey } from '@oribi/protocol';
import { withNeededResources } from './accounts.ts';
import { fail } from './errors.ts';
import type { Keyring } from './keyring.ts';
import { send, stateOf } from './push.ts';
import type { TestChain } from './test-chain.ts';

function withHeldKeys({ accounts }: PermissionsFile, keyring: Keyring): PermissionsFile {
  // A stand-in would bring a burnt permission to life.
  const held = (key: PublicKey): PublicKey => (isRecoverableKey(key) ? keyring.holdOrStandIn(key).publicKey : key);
  const replaceKeys = ({ authority, ...permission }: Permission): Permission => {
    const keys = authority.keys.map(({ key, weight }) => ({ key: held(key), weight }));
    return { ...permission, authority: sortAuthority({ ...authority, keys }) };
  };
  return { accounts: accounts.map((account) => ({ ...account, permissions: account.permissions.map(replaceKeys) })) };
}

export async function applyPermissions(testChain: TestChain, path: string): Promise<void> {
  const file = withHeldKeys(loadPermissionsFile(path), testChain.keyring);
  const { transactions, unsigned } = planFile(await stateOf(testChain), file, testChain.keyring.publicKeys);
  if (unsigned.length > 0) fail(`${path}: the keys that the testnet holds cannot sign for ${unsigned.join(', ')}`);
  const before = await testChain.snapshot();
  try {
    for (const actions of transactions)
      await send(testChain, (state) => withNeededResources(testChain, state, actions));
  } catch (error) {
    if (testChain.pushCount > before.pushCount) testChain.restore(before);
    throw error;
  }
}
