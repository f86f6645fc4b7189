import type { ChainInfo } from '@oribi/client/transaction';
import { privateKeyFrom } from '@oribi/files';
import {
  type Checksum256,
  compareKeys,
  formatPublicKey,
  PackedTransaction,
  packedTransactionToJson,
  parseChecksum256,
  parsePublicKey,
  recoverKeys,
  type Signature,
} from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { printJson } from '../frame/terminal.ts';
import { reading } from '../input/json-argument.ts';
import { secretOption } from '../input/secret.ts';
import { transactionArgument } from '../input/transaction.ts';
import { sendTransaction } from '../send/send.ts';
import { signedJson } from '../send/signed-json.ts';
import { Signers } from '../wallet/signers.ts';

interface SignOptions extends NodeOptions {
  readonly privateKey?: string | true;
  readonly publicKey?: string;
  readonly chainId?: string;
  readonly pushTransaction?: boolean;
}

async function chainIdOf(node: NodeClient, { chainId }: SignOptions): Promise<Checksum256> {
  if (chainId) return reading('--chain-id', () => parseChecksum256(chainId));
  return parseChecksum256((await node.call<ChainInfo>('get_info')).chain_id);
}

async function newSignatures(
  options: SignOptions,
  packed: PackedTransaction,
  chainId: Checksum256,
): Promise<Signature[]> {
  const { publicKey, privateKey } = options;
  if (publicKey) return (await Signers.find(options)).sign(packed, chainId, [parsePublicKey(publicKey)]);
  return [privateKeyFrom(await secretOption(privateKey, 'private key')).sign(packed.signingDigest(chainId))];
}

export async function sign(options: SignOptions, text: string): Promise<void> {
  const node = new NodeClient(options);
  const { packed, wasPacked } = await transactionArgument(node, text);
  const signatures = [...packed.signatures, ...(await newSignatures(options, packed, await chainIdOf(node, options)))];
  const signed = PackedTransaction.pack(packed.transaction, signatures, packed.contextFreeData);
  if (!options.pushTransaction)
    return printJson(wasPacked ? packedTransactionToJson(signed) : await signedJson(signed));
  await sendTransaction(node, { ...options, expiration: 0, skipSign: true, json: true, useOldRpc: true }, signed);
}

export async function validateSignatures(options: SignOptions, text: string): Promise<void> {
  const node = new NodeClient(options);
  const { packed } = await transactionArgument(node, text);
  const keys = recoverKeys(packed.signatures, packed.signingDigest(await chainIdOf(node, options)));
  printJson(keys.sort(compareKeys).map(formatPublicKey));
}
