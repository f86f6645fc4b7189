import { requiredKeys } from '@oribi/auth';
import { asList, ChainError, formatPublicKey, type JsonObject, parsePublicKey, variant } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { type Answer, refusal } from '../answer.ts';
import { namingGeneralErrors, readParams } from '../params.ts';
import { fieldPacker } from './action-data.ts';

export async function getRequiredKeys(body: string, node: RelayNode): Promise<JsonObject | Answer> {
  const { json, candidates } = readParams(body, (params) => ({
    json: params.transaction,
    candidates: new Set(variant.member(params, 'available_keys', asList(parsePublicKey), [])),
  }));
  const state = await node.pending.state();
  const { actions, delay_sec } = namingGeneralErrors('transaction_type_exception', 'the transaction is not valid', () =>
    variant.toTransaction(json, (action) => variant.toAction(action, fieldPacker(state))),
  );
  try {
    return { required_keys: requiredKeys(state, actions, [...candidates], delay_sec * 1000).map(formatPublicKey) };
  } catch (error) {
    // An explanation reads the state, so it cannot wait for the next turn.
    if (error instanceof ChainError) return refusal(error);
    throw error;
  }
}
