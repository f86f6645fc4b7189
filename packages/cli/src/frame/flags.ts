// No command ignores a flag. One that was typed is used, or draws a warning that it has no effect, or is refused. A
// warning is for a flag that cannot change what the user gets, since cleos users alias `-u` onto every command.
import type { Command, Option } from 'commander';
import { OribiError } from '@oribi/protocol';

/** What a command works on, which decides what the program's flags can mean to it. */
export interface Subject {
  /** Whether it uses one of the program's flags, named as in its options. */
  readonly uses: (name: string) => boolean;
  /** Why the others have no effect, after the command's name. */
  readonly reason: string;
  /** It acts on some chain, so a result that came after `-u` would be taken for that node's. */
  readonly refusesUrl?: boolean;
}

export const NODE_AND_ABIS: Subject = { uses: () => true, reason: '' };
export const NODE: Subject = { uses: (name) => name !== 'abiFile', reason: 'takes no ABI from a file' };
export const NO_CHAIN: Subject = { uses: () => false, reason: 'talks to no node' };
export const ownChain = (reason: string): Subject => ({ uses: () => false, reason, refusesUrl: true });

/** The program's flags that shape or show a request to a node. */
export const HTTP_FLAGS = ['header', 'verify', 'printRequest', 'printResponse', 'httpVerbose', 'httpTrace'];

/** The safe side, for a command that has not said. */
const UNDECLARED = ownChain('does not take it');

/** Any command can fail, and `-v` shows all of a failure. None ever starts a keosd. */
const HOLD_EVERYWHERE = ['verbose', 'autoKeosd'];

interface Rule {
  readonly names: readonly string[];
  readonly reason: string;
  readonly applies: (options: Record<string, unknown>, command: Command) => unknown;
}

const subjects = new WeakMap<Command, Subject>();
const rules = new WeakMap<Command, Rule[]>();
const repeats = new WeakSet<Option>();

const lineOf = (command: Command): Command[] => [command, ...(command.parent ? lineOf(command.parent) : [])];

/** It holds for the subcommands too, unless they say otherwise. */
export function worksOn(subject: Subject, command: Command): Command {
  subjects.set(command, subject);
  return command;
}

export const subjectOf = (command: Command): Subject | undefined =>
  lineOf(command)
    .map((each) => subjects.get(each))
    .find(Boolean);

/** Declares that some flags, named as in the options, have no effect on a command, always or when `applies` says so. */
export function noEffect(
  command: Command,
  names: readonly string[],
  reason: string,
  applies: Rule['applies'] = () => true,
): Command {
  rules.set(command, [...(rules.get(command) ?? []), { names, reason, applies }]);
  return command;
}

/** The flags on the command line, the program's too, and not those that have their defaults or come from variables. */
export const typedFlags = (command: Command): Option[] =>
  lineOf(command).flatMap((owner) =>
    owner.options.filter((option) => owner.getOptionValueSource(option.attributeName()) === 'cli'),
  );

/** Commander keeps the last value of a flag that takes one, so the others must be noticed as they pass. */
export function watchRepeats(command: Command): void {
  for (const option of command.options.filter(({ required, optional }) => required || optional)) {
    const values = new Set<unknown>();
    command.on(`option:${option.name()}`, (value: unknown) => {
      const isList = Array.isArray(command.getOptionValue(option.attributeName()));
      if (values.add(value).size > 1 && !isList) repeats.add(option);
    });
  }
  command.commands.forEach(watchRepeats);
}

/** A warning for each flag that will have no effect. It throws for one that would mislead. */
export function checkFlags(command: Command): string[] {
  const line = lineOf(command);
  const program = line.at(-1)!;
  const words = line.slice(0, -1).map((each) => each.name());
  const title = `"${words.reverse().join(' ')}"`;
  const subject = subjectOf(command) ?? UNDECLARED;
  const options = command.optsWithGlobals();
  const applying = line.flatMap((each) => rules.get(each) ?? []).filter(({ applies }) => applies(options, command));
  return typedFlags(command).flatMap((option) => {
    const name = option.attributeName();
    const isUnused = program.options.includes(option) && !HOLD_EVERYWHERE.includes(name) && !subject.uses(name);
    if (isUnused && name === 'url' && subject.refusesUrl) {
      throw new OribiError(
        'invalid_argument',
        `${title} cannot work on the node at -u: it ${subject.reason}. Leave -u out`,
      );
    }
    const reason =
      applying.find(({ names }) => names.includes(name))?.reason ?? (isUnused && `${title} ${subject.reason}`);
    if (reason) return `${option.long} has no effect: ${reason}`;
    return repeats.has(option) ? `${option.long} is given more than once, and only the last counts` : [];
  });
}
