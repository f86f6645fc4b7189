import type { Grant } from '@oribi/api';
import { formatPublicKey, parseName, parsePublicKey } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson } from '../frame/terminal.ts';

export async function askFaucet(
  options: NodeOptions & { json?: boolean },
  name: string,
  keyText?: string,
): Promise<void> {
  // Read here first, so that a private key given by mistake is never sent.
  const key = keyText === undefined ? undefined : formatPublicKey(parsePublicKey(keyText));
  const grant = await new NodeClient(options).call<Grant>('oribi/faucet', { account: parseName(name), key });
  if (options.json) return printJson(grant);
  const { account, created, quantity, transaction_id } = grant;
  print(
    created ? `made ${account}, with ${quantity}` : `gave ${account} ${quantity}`,
    ` (transaction ${transaction_id})`,
  );
}
