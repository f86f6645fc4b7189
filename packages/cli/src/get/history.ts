import { parseChecksum256, parseName } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { prettyJson, print, printJson, shortened, styled } from '../frame/terminal.ts';
import { type ActionTrace, consoleLines } from '../send/trace.ts';

export async function getTransaction(
  options: NodeOptions & { readonly blockHint?: number },
  id: string,
): Promise<void> {
  const params = { id, block_num_hint: options.blockHint || undefined };
  if (!/^[0-9a-f]{8,64}$/i.test(id)) parseChecksum256(id); // A history also finds an id by its first digits.
  printJson(await new NodeClient(options).call('history/get_transaction', params));
}

export async function getTransactionStatus(options: NodeOptions, id: string): Promise<void> {
  printJson(await new NodeClient(options).call('get_transaction_status', { id: parseChecksum256(id) }));
}

interface ActionsOptions extends NodeOptions {
  readonly json?: boolean;
  readonly full?: boolean;
  readonly pretty?: boolean;
  readonly console?: boolean;
}

interface ActionsAnswer {
  readonly last_irreversible_block: number;
  readonly actions: readonly {
    readonly account_action_seq: number;
    readonly block_num: number;
    readonly block_time: string;
    readonly action_trace: ActionTrace;
  }[];
}

const columns = (mark: string, seq: string, when: string, action: string, receiver: string, id: string): string =>
  `${mark}${seq.padStart(5)}  ${when.padEnd(24)} ${action.padStart(26)} => ${receiver.padEnd(13)} ${id.padEnd(11)} `;

/** `#` marks an irreversible action, and `?` one that is not yet. */
export async function getActions(options: ActionsOptions, account: string, pos: number, offset: number): Promise<void> {
  const params = { account_name: parseName(account), pos, offset };
  const answer = await new NodeClient(options).call<ActionsAnswer>('history/get_actions', params);
  if (options.json) return printJson(answer);
  print(styled('bold', `${columns('#', 'seq', 'when', 'contract::action', 'receiver', 'trx id')}args`));
  for (const { account_action_seq, block_num, block_time, action_trace: trace } of answer.actions) {
    const { act, receiver, trx_id } = trace;
    const mark = block_num <= answer.last_irreversible_block ? '#' : '?';
    const json = options.pretty ? prettyJson(act.data) : JSON.stringify(act.data);
    const data = options.pretty || options.full ? `\n${json}` : shortened(json, 60);
    const action = `${act.account}::${act.name}`;
    print(columns(mark, String(account_action_seq), block_time, action, receiver, shortened(trx_id, 8)), data);
    if (options.console) for (const line of consoleLines(trace, options.full ?? false)) print(line);
  }
}
