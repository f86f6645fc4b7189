import { abridged, MAX_SHOWN_CONSOLE, printable } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

type Write = (line: string) => void;

export function logLine(node: string, fields: object, message: string): string {
  const details = Object.entries(fields).map(([name, value]) => ` ${name}=${String(value)}`);
  return printable(`${node}: ${message}${details.join('')}`);
}

/** Only on the node that a client sent the transaction to, or a cluster would repeat each line. */
export function logConsoles({ events }: RelayNode, write: Write): void {
  events.on('transaction', (_, { actions }, from) => {
    if (from !== undefined) return;
    for (const { receiver, action, console } of actions) {
      if (console)
        write(printable(`${receiver} <= ${action.account}::${action.name}: ${abridged(console, MAX_SHOWN_CONSOLE)}`));
    }
  });
}
