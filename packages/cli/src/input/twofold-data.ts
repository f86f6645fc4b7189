// `-d -u` writes an action's data twice, as fields under `data` and packed under `hex_data`, and people edit one.
import { type Action, actionFromJson, type JsonObject, messageOf, type Name, OribiError, toHex } from '@oribi/protocol';
import { type ContractAbi, contractAbi } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';
import { warn } from '../frame/terminal.ts';
import { reading } from './json-argument.ts';

/** What a command does where the two disagree: it packs the fields, as cleos's `push` does, or it refuses. */
export type OnEdit = 'fields' | 'refuse';

/** Fields cannot show all that bytes hold, and many spellings pack alike, so a match either way is agreement. */
function agree(abi: ContractAbi, { name, data }: Action, fields: unknown): boolean {
  const attempts = [
    () => JSON.stringify(abi.unpack(name, data)) === JSON.stringify(fields),
    () => toHex(abi.pack(name, fields)) === toHex(data),
  ];
  return attempts.some((attempt) => {
    try {
      return attempt();
    } catch {
      return false;
    }
  });
}

/** Compares the two in each action that has both, and takes `hex_data` out of those whose fields are to count. */
export async function settleTwofoldData(
  node: NodeClient,
  subject: string,
  actions: ReadonlyMap<string, JsonObject>,
  onEdit: OnEdit,
  isSigned: boolean,
): Promise<void> {
  const abis = new Map<Name, ContractAbi | string>();
  for (const [place, json] of actions) {
    if (json.data === undefined || json.data === null || json.hex_data === undefined) continue;
    const packed = reading(`${subject}: ${place}`, () => actionFromJson({ ...json, data: json.hex_data }));
    const { account, name } = packed;
    const both = `${subject}: "data" and "hex_data" of ${place} (${account}::${name})`;
    const refusal = (reason = ''): Error =>
      new OribiError('invalid_argument', `${both} disagree${reason}. Remove the one that you do not mean`);
    if (typeof json.data !== 'object') {
      if (typeof json.data !== 'string' || json.data.toLowerCase() !== toHex(packed.data)) throw refusal();
      continue;
    }
    // Hex alone can be signed with no node, so a missing ABI does not stop the command.
    const abi = abis.get(account) ?? (await contractAbi(node, account).catch(messageOf));
    abis.set(account, abi);
    if (typeof abi === 'string') {
      warn(`${both} were not compared, and only "hex_data" counts. --abi-file gives the ABI that is missing: ${abi}`);
    } else if (!agree(abi, packed, json.data)) {
      if (isSigned) throw refusal(', and its signatures hold for one of them at most');
      if (onEdit === 'refuse') throw refusal();
      warn(`${both} disagree. "data" counts; remove it if you mean "hex_data"`);
      Object.assign(json, { hex_data: undefined });
    }
  }
}
