import { type ClusterStatus, control } from '@oribi/cluster/control';
import { print } from '../frame/terminal.ts';

export interface ControlFlags {
  readonly dataDir: string;
}

export const namesIn = (words: readonly string[]): string[] =>
  words.flatMap((word) => word.toLowerCase().split(/[\s,]+/)).filter(Boolean);

const allOf = ({ nodes }: ClusterStatus): string[] => nodes.map(({ name }) => name);

export async function stopNodes(
  { dataDir, kill, wipe }: ControlFlags & { kill?: boolean; wipe?: boolean },
  words: string[],
): Promise<void> {
  if (words.length === 0) {
    if (kill || wipe) throw new Error(`name the nodes to ${wipe ? 'wipe' : 'kill'}, such as producer.a`);
    await control(dataDir, 'shutdown');
    return print(`the testnet has stopped; "oribi up" goes on with its chain`);
  }
  const nodes = namesIn(words);
  await control(dataDir, kill ? 'kill' : 'stop', { nodes });
  if (wipe) await control(dataDir, 'wipe', { nodes });
  print(`${kill ? 'killed' : 'stopped'}${wipe ? ' and wiped' : ''} ${nodes.join(', ')}`);
}

export async function startNodes({ dataDir }: ControlFlags, words: string[]): Promise<void> {
  const nodes = words.length > 0 ? namesIn(words) : allOf(await control(dataDir, 'status'));
  await control(dataDir, 'start', { nodes });
  print(`running: ${nodes.join(', ')}`);
}

async function cutOneWay(dataDir: string, [from = [], to, ...more]: string[][]): Promise<ClusterStatus> {
  if (more.length > 0)
    throw new Error('--one-way takes the group that is not heard, and at most one that does not hear it');
  const others = async (): Promise<string[]> =>
    allOf(await control(dataDir, 'status')).filter((name) => !from.includes(name));
  return control(dataDir, 'cut', { from, to: to ?? (await others()) });
}

export async function partition(
  { dataDir, oneWay }: ControlFlags & { oneWay?: boolean },
  words: string[],
): Promise<void> {
  const groups = words.map((word) => namesIn([word]));
  const { faults } = await (oneWay ? cutOneWay(dataDir, groups) : control(dataDir, 'partition', { groups }));
  for (const fault of faults) print(fault);
}

export async function heal({ dataDir }: ControlFlags): Promise<void> {
  await control(dataDir, 'heal');
  print('every link is healed');
}
