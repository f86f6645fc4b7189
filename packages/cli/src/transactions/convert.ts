import { fromHex, packedTransactionToJson, parseName, toHex } from '@oribi/protocol';
import { contractAbi } from '../api/abis.ts';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson } from '../frame/terminal.ts';
import { actionDataArgument } from '../input/action-data.ts';
import { transactionArgument } from '../input/transaction.ts';
import { signedJson } from '../send/signed-json.ts';

export async function packTransaction(
  options: NodeOptions & { readonly packActionData?: boolean },
  text: string,
): Promise<void> {
  const { packed } = await transactionArgument(
    new NodeClient(options),
    text,
    options.packActionData ? 'fields' : 'refuse',
  );
  printJson(packedTransactionToJson(packed));
}

export async function unpackTransaction(
  options: NodeOptions & { readonly unpackActionData?: boolean },
  text: string,
): Promise<void> {
  const node = new NodeClient(options);
  const { packed } = await transactionArgument(node, text);
  printJson(await signedJson(packed, options.unpackActionData ? node : undefined));
}

export async function transactionId(options: NodeOptions, text: string): Promise<void> {
  print((await transactionArgument(new NodeClient(options), text)).packed.id);
}

export async function packActionData(
  options: NodeOptions,
  contract: string,
  action: string,
  text: string,
): Promise<void> {
  print(toHex(await actionDataArgument(new NodeClient(options), parseName(contract), parseName(action), text)));
}

export async function unpackActionData(
  options: NodeOptions,
  contract: string,
  action: string,
  hex: string,
): Promise<void> {
  const [name, data] = [parseName(action), fromHex(hex)];
  printJson((await contractAbi(new NodeClient(options), parseName(contract))).unpack(name, data));
}
