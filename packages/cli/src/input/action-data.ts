import type { Name } from '@oribi/protocol';
import { contractAbi } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';
import { jsonArgument } from './json-argument.ts';

/** Packs an object, a positional list, relaxed JSON or a file by the contract's ABI. */
export async function actionDataArgument(
  node: NodeClient,
  contract: Name,
  action: Name,
  text: string,
): Promise<Uint8Array> {
  const fields = text === '' ? {} : jsonArgument('the action data', text, (json) => json);
  return (await contractAbi(node, contract)).pack(action, fields);
}
