import type { SystemFolder } from '@oribi/files';

/** Boot has ours stand in for these, since upgrades of the system contract are often handed out without them. */
const STAND_INS = ['eosio.token', 'eosio.msig'];

/** Which contracts boot takes from where. */
export function describeSystem({ path, companions }: SystemFolder): string {
  const found = `${['eosio.system', ...Object.keys(companions)].join(', ')} from ${path}`;
  const lacking = STAND_INS.filter((name) => !(name in companions));
  return lacking.length === 0 ? found : `${found}, and Oribi's own ${lacking.join(' and ')}`;
}
