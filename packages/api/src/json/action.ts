import type { State } from '@oribi/chain';
import { type Action, type ActionJson, MIB, toHex } from '@oribi/protocol';
import { soundSerializerOf, tryDecode } from '../abis.ts';

/** Once an answer holds this much decoded data, the rest stays hex. An ABI can make a few bytes into megabytes. */
const MAX_DECODED_CHARACTERS = 32 * MIB;

/** Shows the actions of one answer by their contracts' ABIs. Names and hex need no escaping, so it writes text. */
export class ActionWriter {
  private decodedCharacters = 0;
  private lastAction: Action | undefined;
  private lastText = '';

  constructor(private readonly state: State) {}

  /** An action's notifications come straight after it, and so share its one decoding. */
  text(action: Action): string {
    if (action === this.lastAction) return this.lastText;
    const hex = toHex(action.data);
    const data = this.decoded(action, 'actionType', action.data) ?? `"${hex}"`;
    const levels = action.authorization.map(
      ({ actor, permission }) => `{"actor":"${actor}","permission":"${permission}"}`,
    );
    this.lastAction = action;
    return (this.lastText =
      `{"account":"${action.account}","name":"${action.name}","authorization":[${levels.join()}],` +
      `"data":${data},"hex_data":"${hex}"}`);
  }

  readonly toJson = (action: Action): ActionJson => JSON.parse(this.text(action)) as ActionJson;

  returnValueText(action: Action, returnValue: Uint8Array): string | undefined {
    return this.decoded(action, 'resultType', returnValue);
  }

  private decoded(action: Action, typeOf: 'actionType' | 'resultType', bytes: Uint8Array): string | undefined {
    if (this.decodedCharacters > MAX_DECODED_CHARACTERS) return undefined;
    const serializer = soundSerializerOf(this.state, action.account);
    const value = tryDecode(serializer, serializer?.[typeOf](action.name), bytes);
    if (value === undefined) return undefined;
    const text = JSON.stringify(value);
    this.decodedCharacters += text.length;
    return text;
  }
}
