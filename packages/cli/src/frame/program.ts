import { Command, CommanderError, Option } from 'commander';
import { DEFAULT_URL } from './default-url.ts';
import { checkFlags, noEffect, watchRepeats } from './flags.ts';
import { examples } from './help.ts';
import { repeated, wholeNumber } from './option-values.ts';

export type CommandGroup = (program: Command, args: readonly string[]) => void;

const VERSION = '0.1.0';
const NODE_ADDRESS = /^(https?:\/\/|(localhost|[\w-]+(\.[\w-]+)+):\d+\/?$)/i;
const CURLY_QUOTE = /[‘’“”]/;

function usageHint(program: Command, args: readonly string[], complaint: string): string {
  const unknown = /unknown option '([^'=]+)/.exec(complaint)?.[1];
  const isMisplaced = unknown && program.options.some(({ short, long }) => unknown === short || unknown === long);
  if (isMisplaced) return `(oribi's own ${unknown} goes before the command; add --help to see the command's flags)`;
  const curly = CURLY_QUOTE.exec(args.join(' '))?.[0];
  return curly
    ? `(${curly} is a curly quote, as web pages have; a shell needs straight ones)`
    : '(add --help to see how it is used)';
}

/** `onMisuse` gets the complaint about a command line, which quotes what was typed, and so is not printed as it is. */
function makeProgram(onMisuse: (complaint: string) => void): Command {
  return new Command('oribi')
    .description("A local testnet for Antelope chains, and cleos's commands for any node.")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({
      styleTitle: (title) => `\x1b[1m${title}\x1b[22m`,
      styleSubcommandText: (name) => `\x1b[36m${name}\x1b[39m`,
      styleOptionText: (flags) => `\x1b[36m${flags}\x1b[39m`,
      subcommandTerm: (command) => command.name(),
    })
    .configureOutput({ outputError: onMisuse })
    .addOption(new Option('-u, --url <url>', 'the node to talk to').default(DEFAULT_URL).env('ORIBI_URL'))
    .option('--timeout <seconds>', 'how long to wait for each answer (default: 10)', wholeNumber(1, 86_400))
    .option('-r, --header <header>', 'send an HTTP header, as "Name: value"; repeats', repeated)
    .option('-n, --no-verify', "do not check an https node's certificate")
    .option('--abi-file <contract:file>', "use a local ABI in place of a contract's; repeats", repeated)
    .option('-v, --verbose', "show all of a contract's console, and of an error")
    .option('--print-request', 'show each HTTP request on stderr')
    .option('--print-response', 'show each HTTP answer on stderr')
    .option('--http-verbose', 'show the URL, status and headers of each answer on stderr')
    .addOption(new Option('--http-trace').hideHelp())
    .addOption(new Option('--no-auto-keosd').hideHelp())
    .option('--wallet-url <url>', 'also sign with the keys of this keosd: http://… or unix://PATH')
    .addHelpText(
      'after',
      examples('up', 'create key --to-console', 'get account eosio', 'transfer eosio eosio.msig "1 SYS" hello'),
    );
}

/** After a command cleos's `-u` means something else, but before a URL it can only be the node. */
function withUrlFirst(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const first: string[] = [];
  const rest: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const [arg, next = ''] = [args[at]!, args[at + 1]];
    const hasValue = arg === '--url' ? next !== '' : arg === '-u' && NODE_ADDRESS.test(next);
    if (at < end && hasValue) first.push(arg, args[++at]!);
    else (at < end && arg.startsWith('--url=') ? first : rest).push(arg);
  }
  return [...first, ...rest];
}

const signsNothing = (options: Record<string, unknown>, command: Command): boolean =>
  !options.publicKey && !command.options.some(({ long }) => long === '--sign-with');

async function warnOfFlags(command: Command): Promise<void> {
  for (const warning of checkFlags(command)) (await import('./terminal.ts')).warn(warning);
}

export async function runProgram(args: readonly string[], groups: readonly CommandGroup[]): Promise<void> {
  let complaint = '';
  const program = makeProgram((text) => (complaint += text.replace(/^e/, 'E')));
  for (const register of groups) register(program, args);
  noEffect(program, ['walletUrl'], 'only a command that signs asks a keosd', signsNothing);
  watchRepeats(program);
  program.hook('preAction', (_, command) => warnOfFlags(command));
  try {
    await program.parseAsync(withUrlFirst(args), { from: 'user' });
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? error.exitCode : 1;
    if (complaint) (await import('./terminal.ts')).note(complaint, usageHint(program, args, complaint));
    if (error instanceof CommanderError) return;
    const { reportFailure } = await import('./failure.ts');
    reportFailure(error, String(program.opts().url), program.opts().verbose === true);
  }
}

/** A reader such as `head` may leave early, which is no failure of ours, whoever was writing. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
}
