// Action data between its fields and its bytes, for clients that leave ABIs to the node.
import type { State } from '@oribi/chain';
import {
  type AbiSerializer,
  asBytes,
  field,
  type JsonObject,
  type Name,
  refuse,
  marketHint,
  toHex,
  type variant,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { serializerOf } from '../abis.ts';
import { nameParam, readParams } from '../params.ts';

function layoutOf(state: State, account: Name, action: Name): [AbiSerializer, string] {
  const serializer = serializerOf(state, account) ?? refuse('abi_not_found_exception', `${account} has no ABI`);
  const type =
    serializer.actionType(action) ??
    refuse(
      'action_validate_exception',
      `the ABI of ${account} has no action ${action}.${marketHint(
        account,
        action,
        serializer.abi.actions.map(({ name }) => name),
      )}`,
    );
  return [serializer, type];
}

export function fieldPacker(state: State): variant.FieldPacker {
  return (account, action, fields) => {
    const serializer = serializerOf(state, account);
    const type = serializer?.actionType(action);
    return type === undefined ? undefined : serializer?.encodeVariant(type, fields);
  };
}

const actionIn = (params: JsonObject): [Name, Name] => [nameParam(params, 'code'), nameParam(params, 'action')];

export async function abiJsonToBin(body: string, node: RelayNode): Promise<JsonObject> {
  const [action, args] = readParams(body, (params) => [actionIn(params), params.args] as const);
  const [serializer, type] = layoutOf(await node.pending.state(), ...action);
  return { binargs: toHex(serializer.encodeVariant(type, args)) };
}

export async function abiBinToJson(body: string, node: RelayNode): Promise<JsonObject> {
  const [action, bytes] = readParams(body, (params) => [actionIn(params), field(params, 'binargs', asBytes)] as const);
  const [serializer, type] = layoutOf(await node.pending.state(), ...action);
  return { args: serializer.decode(type, bytes) };
}
