import type { Problem } from '@oribi/api';
import type { Notice, Supervisor } from '@oribi/cluster';
import { type Part, print, styled } from '../frame/terminal.ts';
import { counted, oneLine, timeOfDay } from './words.ts';

/** Nodes notice the same thing within this long of each other. */
const GATHER_MS = 300;
/** A producer that keeps lying is told of once a turn or so. */
const WARNING_PAUSE_MS = 5000;
const GRAVE: readonly Problem['kind'][] = ['halted', 'finality_stalled'];

const topicOf = ({ kind, subject = '' }: Problem): string => `${kind} ${subject}`;

function recoveryFrom({ kind, subject }: Problem): string | undefined {
  if (kind === 'halted') return 'blocks are coming again';
  if (kind === 'finality_stalled') return 'enough producers sign for finality again';
  if (kind === 'silent_finalizer') return `${subject} votes again`;
  return kind === 'silent_producer' ? `${subject} is no longer silent` : undefined;
}

/** A quiet account of a cluster: what several nodes notice is told once. */
class Narrator {
  private held: Part[][] | undefined = [];
  private readonly gathering = new Map<string, string[]>();
  private readonly problemsByNode = new Map<string, readonly Problem[]>();
  private readonly toldProblems = new Map<string, Problem>();
  private readonly lastWarningMs = new Map<string, number>();

  constructor(private readonly cluster: Supervisor) {}

  get hasBegun(): boolean {
    return this.held === undefined;
  }

  begin(): void {
    for (const line of this.held ?? []) print(...line);
    this.held = undefined;
  }

  say(...parts: Part[]): void {
    const line = [styled('dim', `${timeOfDay(new Date())}  `), ...parts];
    if (this.held) this.held.push(line);
    else print(...line);
  }

  hear(node: string, notice: Notice): void {
    switch (notice.kind) {
      case 'produced': {
        const { number, transactions, sample } = notice;
        const what =
          transactions > sample.length
            ? `${counted(transactions, 'transaction')}, such as ${sample[0]}`
            : sample.join('; ');
        return this.say(styled('green', `block ${number}`), styled('dim', ` by ${node}  `), what);
      }
      case 'refused':
        if (notice.untold > 0) this.say(styled('yellow', 'refused'), ` ${counted(notice.untold, 'more transaction')}`);
        this.say(styled('yellow', 'refused'), ` ${notice.actions}: ${oneLine(notice.reason)}`);
        return notice.cause ? this.say('  ', oneLine(notice.cause)) : undefined;
      case 'fork':
        return this.gather(
          node,
          'fork',
          `dropped ${counted(notice.undone, 'block')} for the branch of ${notice.producer}`,
        );
      case 'upgrade':
        // Not held back: the cluster cannot begin until this is over.
        return print(`${node}: ${notice.message}`);
      case 'warning':
        return this.warn(node, notice.message);
      case 'problems':
        this.problemsByNode.set(node, notice.problems);
        return this.tellProblems();
    }
  }

  /** What a node saw goes with its process. That is no news of the problem itself. */
  forget(node: string): void {
    this.problemsByNode.delete(node);
  }

  private warn(node: string, message: string): void {
    const nowMs = performance.now();
    if (nowMs - (this.lastWarningMs.get(node) ?? -Infinity) < WARNING_PAUSE_MS) return;
    this.lastWarningMs.set(node, nowMs);
    this.gather(node, 'warning', oneLine(message));
  }

  private gather(node: string, label: string, text: string): void {
    const nodes = this.gathering.get(text);
    if (nodes) return void nodes.push(node);
    this.gathering.set(text, [node]);
    setTimeout(() => {
      this.say(styled('yellow', label), ` on ${this.nameAll(this.gathering.get(text)!)}: ${text}`);
      this.gathering.delete(text);
    }, GATHER_MS).unref();
  }

  private nameAll(nodes: readonly string[]): string {
    const names = this.cluster.names.filter((name) => nodes.includes(name));
    return names.length > 3 ? `${names.length} nodes` : names.join(', ');
  }

  private tellProblems(): void {
    const current = new Map<string, Problem>();
    for (const [node, problems] of this.problemsByNode) {
      for (const problem of problems) {
        current.set(topicOf(problem), problem);
        if (this.toldProblems.has(topicOf(problem))) continue;
        this.toldProblems.set(topicOf(problem), problem);
        this.say(
          styled(GRAVE.includes(problem.kind) ? 'red' : 'yellow', oneLine(problem.message)),
          styled('dim', `  (seen by ${node})`),
        );
      }
    }
    const isHalted = [...current.values()].some(({ kind }) => kind === 'halted');
    for (const [topic, problem] of this.toldProblems) {
      if (current.has(topic) || isHalted) continue;
      this.toldProblems.delete(topic);
      const recovery = recoveryFrom(problem);
      if (recovery) this.say(styled('green', recovery));
    }
  }
}

/** Listens from now on, and prints once the function that it returns is called. */
export function narrate(cluster: Supervisor): () => void {
  const narrator = new Narrator(cluster);
  const newcomers = new Set<string>();
  cluster.events
    .on('notice', (node, notice) => narrator.hear(node, notice))
    .on('added', (node) => newcomers.add(node))
    .on('started', (node) => {
      const how = newcomers.delete(node) ? `has joined, at ${cluster.node(node).url}` : 'is running again';
      if (narrator.hasBegun) narrator.say(`${node} ${how}`);
    })
    .on('removed', (node) => {
      narrator.forget(node);
      narrator.say(`${node} is removed`);
    })
    .on('stopped', (node, how) => {
      narrator.forget(node);
      narrator.say(`${node} is ${how}`);
    })
    .on('died', (node, reason, waitMs) => {
      narrator.forget(node);
      narrator.say(styled('red', `${node} died`), ` (${oneLine(reason)}); it starts again in ${waitMs / 1000} s`);
    })
    .on('wiped', (node) => narrator.say(`${node}'s data is wiped`))
    .on('faults', (description) => narrator.say(styled('cyan', description)))
    .on('trouble', (message) => narrator.say(styled('yellow', message)))
    .on('ended', () => narrator.say(`every node has stopped; the chain stays in ${cluster.folder.path}`));
  return () => narrator.begin();
}
