// Traces as nodeos shows them. Every transaction that a client sends passes here, so the JSON is written as text.
import { type ActionTrace, inOrderOfExecution, type RamDelta, type State, type TransactionTrace } from '@oribi/chain';
import {
  abridged,
  type Checksum256,
  type Digest,
  digestToHex,
  formatSlot,
  type JsonObject,
  MIB,
  type ReceiptHeader,
  type Slot,
  toHex,
} from '@oribi/protocol';
import { ActionWriter } from './action.ts';
import { exceptionFields } from './exception.ts';

/** `nested` is the older form of `push_transaction`, where an action holds those that it caused. */
export type TraceLayout = 'flat' | 'nested';

/** For all of a trace's actions together, so that a client can read the answer whatever a contract prints. */
const MAX_TRACE_CONSOLE_CHARACTERS = MIB;

let latestTime = { slot: -1, text: '' };

function timeOf(slot: Slot): string {
  if (slot !== latestTime.slot) latestTime = { slot, text: formatSlot(slot) };
  return latestTime.text;
}

/** nodeos puts an integer in quotes once it outgrows 32 bits. */
const countText = (count: number): number | string => (count > 0xffff_ffff ? `"${count}"` : count);
const ramDeltaText = ({ account, delta }: RamDelta): string => `{"account":"${account}","delta":${delta}}`;
const sequenceText = (pair: readonly [string, number]): string => `["${pair[0]}",${countText(pair[1])}]`;

/** An action's notifications share its digest. */
let latestDigest = { digest: '', hex: '' };

function hexOf(digest: Digest): string {
  if (digest !== latestDigest.digest) latestDigest = { digest, hex: digestToHex(digest) };
  return latestDigest.hex;
}

function actionReceiptText({ receiver, receipt }: ActionTrace): string {
  if (!receipt) return 'null';
  return (
    `{"receiver":"${receiver}","act_digest":"${hexOf(receipt.actionDigest)}",` +
    `"global_sequence":${countText(receipt.globalSequence)},"recv_sequence":${countText(receipt.receiverSequence)},` +
    `"auth_sequence":[${receipt.authSequences.map(sequenceText).join()}],` +
    `"code_sequence":${receipt.codeSequence},"abi_sequence":${receipt.abiSequence}}`
  );
}

function receiptText(receipt: ReceiptHeader | undefined): string {
  if (!receipt) return 'null';
  const { status, cpu_usage_us, net_usage_words } = receipt;
  return `{"status":"${status}","cpu_usage_us":${cpu_usage_us},"net_usage_words":${net_usage_words}}`;
}

/** The most that one action may show. The short consoles stay whole, and the long ones share the rest. */
function consoleShareOf({ actions }: TransactionTrace): number {
  const lengths = actions.map(({ console }) => console.length).sort((left, right) => left - right);
  let room = MAX_TRACE_CONSOLE_CHARACTERS;
  for (const [index, length] of lengths.entries()) {
    const share = Math.floor(room / (lengths.length - index));
    if (length > share) return share;
    room -= length;
  }
  return MAX_TRACE_CONSOLE_CHARACTERS;
}

/** Writes one transaction's trace. `blockId` is that of the block that holds it, once there is one. */
export class TraceWriter {
  private readonly time: string;
  private readonly blockFields: string;
  private consoleShare: number | undefined;

  constructor(
    private readonly trace: TransactionTrace,
    private readonly actions: ActionWriter,
    private readonly blockId?: Checksum256,
  ) {
    this.time = timeOf(trace.slot);
    this.blockFields =
      `"block_num":${trace.blockNumber},"block_time":"${this.time}",` +
      `"producer_block_id":${blockId ? `"${blockId}"` : 'null'}`;
  }

  text(layout: TraceLayout = 'flat'): string {
    const { trace } = this;
    const failed = trace.failedScheduled && new TraceWriter(trace.failedScheduled, this.actions, this.blockId).text();
    return (
      `{"id":"${trace.id}",${this.blockFields},"receipt":${receiptText(trace.receipt)},` +
      `"elapsed":${trace.elapsedUs},"net_usage":${trace.netUsageBytes},"scheduled":${trace.isScheduled},` +
      `"action_traces":[${layout === 'flat' ? this.flatText() : this.nestedText()}],` +
      `"account_ram_delta":${trace.ramDelta ? ramDeltaText(trace.ramDelta) : 'null'},` +
      (failed ? `"failed_dtrx_trace":${failed},` : '') +
      `${exceptionFields(trace.error, this.time, trace.explanation)}}`
    );
  }

  deliveryToJson(delivery: ActionTrace): JsonObject {
    return JSON.parse(this.deliveryText(delivery)) as JsonObject;
  }

  private deliveryText(delivery: ActionTrace, moreFields = ''): string {
    const { action, console, returnValue } = delivery;
    const returned = this.actions.returnValueText(action, returnValue);
    return (
      `{"action_ordinal":${delivery.ordinal},"creator_action_ordinal":${delivery.creatorOrdinal},` +
      `"closest_unnotified_ancestor_action_ordinal":${delivery.ancestorOrdinal},` +
      `"receipt":${actionReceiptText(delivery)},"receiver":"${delivery.receiver}","act":${this.actions.text(action)},` +
      `"context_free":${delivery.isContextFree},"elapsed":${delivery.elapsedUs},` +
      `"console":${console ? this.consoleText(console) : '""'},"trx_id":"${this.trace.id}",${this.blockFields},` +
      `"account_ram_deltas":[${delivery.ramDeltas.map(ramDeltaText).join()}],` +
      `${exceptionFields(delivery.error, this.time)},` +
      `"return_value_hex_data":"${returnValue.length ? toHex(returnValue) : ''}"` +
      `${returned ? `,"return_value_data":${returned}` : ''}${moreFields}}`
    );
  }

  private consoleText(console: string): string {
    return JSON.stringify(abridged(console, { characters: (this.consoleShare ??= consoleShareOf(this.trace)) }));
  }

  private flatText(): string {
    let text = '';
    for (const delivery of this.trace.actions) text += (text ? ',' : '') + this.deliveryText(delivery);
    return text;
  }

  private nestedText(): string {
    const caused = new Map<number, ActionTrace[]>();
    for (const delivery of inOrderOfExecution(this.trace)) {
      const siblings = caused.get(delivery.ancestorOrdinal);
      if (siblings) siblings.push(delivery);
      else caused.set(delivery.ancestorOrdinal, [delivery]);
    }
    const textUnder = (ordinal: number): string =>
      (caused.get(ordinal) ?? [])
        .map((delivery) => this.deliveryText(delivery, `,"inline_traces":[${textUnder(delivery.ordinal)}]`))
        .join();
    return textUnder(0);
  }
}

/** What `send_transaction` answers as `processed`. The ABIs are those of `state`. */
export function traceToJson(trace: TransactionTrace, state: State, blockId?: Checksum256): JsonObject {
  return JSON.parse(new TraceWriter(trace, new ActionWriter(state), blockId).text()) as JsonObject;
}
