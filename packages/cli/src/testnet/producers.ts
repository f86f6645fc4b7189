// The commands that change who runs a testnet: add, remove, rotate and failover.
import type { ClusterStatus } from '@oribi/cluster/control';
import { note, print, printJson, styled } from '../frame/terminal.ts';
import { type ControlFlags, supervisorOf } from './control.ts';

/** The supervisor gives up sooner, and says why. With 21 producers a new schedule takes over ten minutes. */
const MAX_CHANGE_SECONDS = 3600;

type Flags = ControlFlags & { readonly json?: boolean };

async function change(
  { json, timeout = MAX_CHANGE_SECONDS, ...flags }: Flags,
  route: 'add' | 'remove' | 'rotate' | 'failover',
  body: object,
  tell: (status: ClusterStatus) => void,
): Promise<void> {
  const supervisor = await supervisorOf({ ...flags, timeout });
  const patience = setTimeout(() => note('waiting for finality, which a change of the schedule needs'), 5000);
  const status = await supervisor(route, body).finally(() => clearTimeout(patience));
  return json ? printJson(status) : tell(status);
}

function scheduleWith(news: string, { has_system_contract: isElected }: ClusterStatus): string {
  const when = isElected ? "comes with the system contract's next election" : 'is proposed';
  return `a schedule with ${news} ${when}; it takes effect after two steps of finality, which "oribi status" shows`;
}

export const addNode = (flags: Flags, role: string, name: string | undefined): Promise<void> =>
  change(flags, 'add', { role, name: name?.toLowerCase() }, (status) => {
    const added = status.nodes.at(-1)!;
    print(`added ${added.name} at `, styled('cyan', added.url));
    if (role === 'producer') print(scheduleWith(added.name, status));
  });

export const removeNode = (flags: Flags, node: string): Promise<void> =>
  change(flags, 'remove', { node: node.toLowerCase() }, () => print(`removed ${node}, with its data`));

export const rotateKey = (flags: Flags, producer: string): Promise<void> =>
  change(flags, 'rotate', { producer: producer.toLowerCase() }, (status) =>
    print(scheduleWith(`a new signing key for ${producer}`, status)),
  );

export const failOver = (flags: Flags, producer: string, standby: string): Promise<void> =>
  change(flags, 'failover', { producer: producer.toLowerCase(), to: standby.toLowerCase() }, () =>
    print(`${standby} now signs for ${producer}, and the node that did is a relay`),
  );
