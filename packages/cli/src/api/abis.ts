import { NodeRefusal } from '@oribi/client';
import { readAbiFile } from '@oribi/files';
import {
  type Abi,
  abiCodec,
  AbiSerializer,
  type Action,
  type ActionJson,
  actionToJson,
  ChainError,
  decode,
  didYouMean,
  marketHint,
  type Name,
  OribiError,
  parseName,
  quoted,
  refusingAs,
  toHex,
} from '@oribi/protocol';
import { warn } from '../frame/terminal.ts';
import { withoutStrayFields } from '../input/stray-fields.ts';
import type { NodeClient } from './client.ts';

export async function fetchPackedAbi(node: NodeClient, account: Name): Promise<Uint8Array> {
  const { abi } = await node.call<{ abi?: string }>('get_raw_abi', { account_name: account });
  return Buffer.from(abi ?? '', 'base64');
}

export const unpackAbi = (account: Name, packed: Uint8Array): Abi =>
  refusingAs('abi_exception', `the ABI of ${account} is broken`, () => decode(abiCodec, packed));

/** One contract's actions, by their names. */
export class ContractAbi {
  constructor(
    private readonly account: Name,
    private readonly serializer: AbiSerializer,
  ) {}

  /** cleos drops an unknown field or a spare value in silence. We warn of each such field, and refuse the value. */
  pack(action: Name, fields: unknown): Uint8Array {
    const type = this.typeOf(action);
    const strays: string[] = [];
    const known = withoutStrayFields(this.serializer, type, fields, (name, absent) =>
      strays.push(`${type} has no field ${quoted(name)}.${didYouMean(name, absent)}`),
    );
    try {
      const data = this.serializer.encode(type, known, { strict: true });
      for (const stray of strays) warn(`some data is left out: ${stray}`);
      return data;
    } catch {
      // This fails too, and names a misspelled field where the other would only miss it.
      return this.serializer.encode(type, fields, { strict: true });
    }
  }

  unpack(action: Name, data: Uint8Array): unknown {
    return this.serializer.decode(this.typeOf(action), data);
  }

  has(action: Name): boolean {
    return this.serializer.actionType(action) !== undefined;
  }

  fieldTypesOf(action: Name): string[] {
    return this.serializer.fieldsOf(this.typeOf(action)).map(({ type }) => type);
  }

  private typeOf(action: Name): string {
    const type = this.serializer.actionType(action);
    if (type !== undefined) return type;
    const known = this.serializer.abi.actions.map(({ name }) => name);
    const hint =
      marketHint(this.account, action, known) || didYouMean(action, known) || ` It has: ${known.join(', ') || 'none'}`;
    throw new ChainError('abi_exception', `${this.account} has no action ${quoted(action)}.${hint}`);
  }
}

function localAbiPath(node: NodeClient, account: Name): string | undefined {
  for (const pair of node.options.abiFile ?? []) {
    const [, contract, path] = /^([^:]+):(.+)$/.exec(pair) ?? [];
    if (!path) throw new OribiError('invalid_argument', `--abi-file takes CONTRACT:FILE, not ${quoted(pair)}`);
    if (parseName(contract) === account) return path;
  }
  return undefined;
}

/** From `--abi-file` if that names the contract, else from the node. */
export async function contractAbi(node: NodeClient, account: Name): Promise<ContractAbi> {
  const path = localAbiPath(node, account);
  if (path) return new ContractAbi(account, new AbiSerializer(readAbiFile(path)));
  const packed = await fetchPackedAbi(node, account);
  if (packed.length === 0) {
    throw new ChainError('abi_not_found_exception', `${account} has no ABI; "oribi set contract" deploys one`);
  }
  const abi = unpackAbi(account, packed);
  const serializer = refusingAs('abi_exception', `the ABI of ${account} is broken`, () => new AbiSerializer(abi));
  return new ContractAbi(account, serializer);
}

/** Shows actions with their data decoded, and as hex where an ABI is missing or does not fit. */
export async function actionDecoder(
  node: NodeClient,
  actions: readonly Action[],
): Promise<(action: Action) => ActionJson> {
  const abis = new Map<Name, ContractAbi>();
  for (const account of new Set(actions.map(({ account }) => account))) {
    try {
      abis.set(account, await contractAbi(node, account));
    } catch (error) {
      if (!(error instanceof ChainError || error instanceof NodeRefusal)) throw error;
    }
  }
  return (action) => {
    const plain = { ...actionToJson(action), hex_data: toHex(action.data) };
    try {
      return { ...plain, data: abis.get(action.account)?.unpack(action.name, action.data) ?? plain.data };
    } catch {
      return plain;
    }
  };
}
