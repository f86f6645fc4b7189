import { abiToJson, type Name, OribiError, parseName, sha256Hex, ZERO_CHECKSUM } from '@oribi/protocol';
import { fetchPackedAbi, unpackAbi } from '../api/abis.ts';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { saveFile } from '../frame/output-file.ts';
import { note, prettyJson, print } from '../frame/terminal.ts';

function abiText(account: Name, packed: Uint8Array): string {
  if (packed.length === 0) throw new OribiError('not_found', `${account} has no ABI`);
  return prettyJson(abiToJson(unpackAbi(account, packed)));
}

export async function getAbi(options: NodeOptions & { readonly file?: string }, name: string): Promise<void> {
  const account = parseName(name);
  const text = abiText(account, await fetchPackedAbi(new NodeClient(options), account));
  if (!options.file) return print(text);
  saveFile(options.file, `${text}\n`);
  note(`saving abi to ${options.file}`);
}

export async function getCode(
  options: NodeOptions & { readonly code?: string; readonly abi?: string },
  name: string,
): Promise<void> {
  const account = parseName(name);
  const params = { account_name: account };
  const answer = await new NodeClient(options).call<{ wasm: string; abi: string }>('get_raw_code_and_abi', params);
  const wasm = Buffer.from(answer.wasm, 'base64');
  print(`code hash: ${wasm.length ? sha256Hex(wasm) : ZERO_CHECKSUM}`);
  if (options.code) {
    if (wasm.length === 0) throw new OribiError('not_found', `${account} has no code to save`);
    saveFile(options.code, wasm);
    print(`saving wasm to ${options.code}`);
  }
  if (options.abi) {
    saveFile(options.abi, `${abiText(account, Buffer.from(answer.abi, 'base64'))}\n`);
    print(`saving abi to ${options.abi}`);
  }
}
