import { abridged, type ActionJson, MAX_SHOWN_CONSOLE, type Name } from '@oribi/protocol';
import { note, print, shortened, styled } from '../frame/terminal.ts';

export interface ActionTrace {
  readonly receiver: Name;
  readonly act: ActionJson;
  readonly trx_id: string;
  readonly console?: string;
  readonly return_value_data?: unknown;
  readonly return_value_hex_data?: string;
  readonly inline_traces?: readonly ActionTrace[];
}

export interface TransactionTrace {
  readonly id: string;
  readonly receipt?: {
    readonly status: string;
    readonly net_usage_words: number;
    readonly cpu_usage_us: number;
  } | null;
  readonly action_traces?: readonly ActionTrace[];
}

const SHOWN_CHARACTERS = 100;

export function consoleLines({ console }: ActionTrace, showAll: boolean): string[] {
  const lines = console ? console.replace(/\n$/, '').split('\n') : [];
  return (showAll ? lines : lines.slice(0, 1).map((line) => shortened(line, MAX_SHOWN_CONSOLE.characters))).map(
    (line) => `>> ${line}`,
  );
}

function printReturnValue({ return_value_data: value, return_value_hex_data: hex }: ActionTrace): void {
  const [label, text] = value === undefined ? ['return value (hex): ', hex] : ['return value: ', JSON.stringify(value)];
  if (text) print(`=>${label.padStart(46)}${shortened(text, SHOWN_CHARACTERS)}`);
}

function printAction(trace: ActionTrace, verbose: boolean): void {
  const { receiver, act } = trace;
  const data = shortened(JSON.stringify(act.data) ?? '', SHOWN_CHARACTERS);
  print(`#${receiver.padStart(14)} <= `, styled('cyan', `${act.account}::${act.name}`.padEnd(28)), ` ${data}`);
  printReturnValue(trace);
  for (const line of consoleLines(trace, verbose)) print(line);
  const hiddenLines = consoleLines(trace, true).length - 1;
  if (!verbose && hiddenLines > 0) note(styled('dim', `(and ${hiddenLines} more; "oribi -v …" shows every line)`));
  for (const inline of trace.inline_traces ?? []) printAction(inline, verbose);
}

/** In cleos's layout, and on its streams, since scripts read them. */
export function printTrace({ id, receipt, action_traces = [] }: TransactionTrace, verbose = false): void {
  const usage = receipt ? `  ${receipt.net_usage_words * 8} bytes  ${receipt.cpu_usage_us} us` : '';
  note(styled('green', `${receipt?.status ?? 'executed'} transaction:`), ` ${id}${usage}`);
  for (const trace of action_traces) printAction(trace, verbose);
}

/** What a contract printed before it failed is often the best clue, and its last lines most of all. */
export function noteConsoles({ action_traces = [] }: TransactionTrace, verbose = false): void {
  const all = action_traces.flatMap((trace) => consoleLines(trace, true)).join('\n');
  const shown = verbose ? all : abridged(all, MAX_SHOWN_CONSOLE);
  if (shown) note(shown);
  if (shown !== all) note(styled('dim', '("oribi -v …" shows all that the node sent)'));
}
