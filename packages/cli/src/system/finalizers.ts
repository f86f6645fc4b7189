import { activeOf, OribiError, parseName, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { setFinalizers } from '@oribi/testnet';
import { contractAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';

/** With the keys that a testnet's producers hold, so their nodes need nothing more in order to vote. */
export async function setFinalizer(options: SendOptions, producers: readonly string[]): Promise<void> {
  const action = setFinalizers(producers.map((name) => parseName(name)));
  const node = new NodeClient(options);
  if (!(await contractAbi(node, SYSTEM_ACCOUNT)).has(action.name)) {
    throw new OribiError(
      'not_found',
      'the contract on eosio has no action setfinalizer: run "oribi system activate SAVANNA", and then deploy the biosSavanna contract there',
    );
  }
  await sendAs(node, options, activeOf(SYSTEM_ACCOUNT), action);
}
