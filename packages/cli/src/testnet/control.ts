import { type ClusterStatus, control } from '@oribi/cluster/control';
import { messageOf, OribiError } from '@oribi/protocol';
import type { TypedFlags } from '../frame/lazy.ts';
import { print, warn } from '../frame/terminal.ts';
import type { SteeringFlags } from './steer.ts';

export interface ControlFlags extends TypedFlags {
  readonly dataDir: string;
  readonly url: string;
  /** Seconds. */
  readonly timeout?: number;
}

type Supervisor = (route: Parameters<typeof control>[1], body?: object) => Promise<ClusterStatus>;

/** Host and port, with the names of this machine all alike. */
function addressOf(text: string): string {
  const url = text.includes('://') ? text : `http://${text}`;
  return URL.canParse(url) ? new URL(url).host.replace(/^(localhost|0\.0\.0\.0|\[::1?\])(?=:|$)/, '127.0.0.1') : text;
}

/** The supervisor of the testnet in `--data-dir`. It refuses if `-u` names a node that is not one of that testnet's. */
export async function supervisorOf({ dataDir, url, timeout, typed }: ControlFlags): Promise<Supervisor> {
  const supervisor: Supervisor = (route, body) => control(dataDir, route, body, timeout && timeout * 1000);
  if (!typed.includes('url')) return supervisor;
  const { nodes } = await supervisor('status').catch((error: unknown) => {
    throw new OribiError(
      'not_running',
      `this command works on the testnet in --data-dir, not on the node at -u: ${messageOf(error)}`,
    );
  });
  if (nodes.some((node) => addressOf(node.url) === addressOf(url))) return supervisor;
  throw new OribiError(
    'invalid_argument',
    `${url} is no node of the testnet in ${dataDir}, on which this command works. ` +
      'Leave -u out, or name the folder of the testnet that you mean with --data-dir',
  );
}

export const namesIn = (words: readonly string[]): string[] =>
  words.flatMap((word) => word.toLowerCase().split(/[\s,]+/)).filter(Boolean);

interface LinksStatus {
  readonly nodes: readonly { readonly name: string }[];
  readonly faults: readonly string[];
  readonly unreached?: readonly string[];
}

const allOf = ({ nodes }: LinksStatus): string[] => nodes.map(({ name }) => name);

export async function stopNodes(
  { kill, wipe, ...flags }: ControlFlags & { kill?: boolean; wipe?: boolean },
  words: string[],
): Promise<void> {
  if (words.length === 0 && (kill || wipe))
    throw new OribiError('invalid_argument', `name the nodes to ${wipe ? 'wipe' : 'kill'}, such as producer.a`);
  const supervisor = await supervisorOf(flags);
  if (words.length === 0) {
    await supervisor('shutdown');
    return print(`the testnet has stopped; "oribi up" goes on with its chain`);
  }
  const nodes = namesIn(words);
  await supervisor(kill ? 'kill' : 'stop', { nodes });
  if (wipe) await supervisor('wipe', { nodes });
  print(`${kill ? 'killed' : 'stopped'}${wipe ? ' and wiped' : ''} ${nodes.join(', ')}`);
}

export async function startNodes(flags: ControlFlags, words: string[]): Promise<void> {
  const supervisor = await supervisorOf(flags);
  const nodes = words.length > 0 ? namesIn(words) : allOf(await supervisor('status'));
  await supervisor('start', { nodes });
  print(`running: ${nodes.join(', ')}`);
}

/** Whoever can cut links: a supervisor, or a node that takes the token. */
type Links = (route: 'status' | 'partition' | 'cut' | 'heal', body?: object) => Promise<LinksStatus>;

/** A variable's token is for the node that is named, unless that belongs to the testnet in `--data-dir`. */
async function linksOf(flags: ControlFlags & SteeringFlags): Promise<Links> {
  const { typed, tokenFile } = flags;
  const steer = async (): Promise<Links> => (await import('./steer.ts')).steererOf(flags);
  if (tokenFile !== undefined) return steer();
  const { ORIBI_TOKEN, ORIBI_URL } = process.env;
  if (!typed.includes('url'))
    return ORIBI_TOKEN && ORIBI_URL && !typed.includes('dataDir') ? steer() : supervisorOf(flags);
  return supervisorOf(flags).catch((error: unknown) => {
    if (ORIBI_TOKEN) return steer();
    throw new OribiError('invalid_argument', `${messageOf(error)}. Separate nodes are steered with --token-file`, {
      cause: error,
    });
  });
}

async function cutOneWay(supervisor: Links, [from = [], to, ...more]: string[][]): Promise<LinksStatus> {
  if (more.length > 0)
    throw new OribiError(
      'invalid_argument',
      '--one-way takes the group that is not heard, and at most one that does not hear it',
    );
  const others = async (): Promise<string[]> =>
    allOf(await supervisor('status')).filter((name) => !from.includes(name));
  return supervisor('cut', { from, to: to ?? (await others()) });
}

export async function partition(
  { oneWay, ...flags }: ControlFlags & SteeringFlags & { oneWay?: boolean },
  words: string[],
): Promise<void> {
  const supervisor = await linksOf(flags);
  const groups = words.map((word) => namesIn([word]));
  const { faults, unreached = [] } = await (oneWay
    ? cutOneWay(supervisor, groups)
    : supervisor('partition', { groups }));
  for (const fault of faults) print(fault);
  for (const peer of unreached) warn(`only the other end of its links is cut, since there is no steering ${peer}`);
}

export async function heal(flags: ControlFlags & SteeringFlags): Promise<void> {
  const { unreached = [] } = await (await linksOf(flags))('heal');
  print(unreached.length === 0 ? 'every link is healed' : 'the nodes that answered are healed');
  for (const peer of unreached) warn(`if it runs, it keeps its faults until it is healed or restarts: ${peer}`);
}
