import { type Command, InvalidArgumentError, Option } from 'commander';
import { NO_CHAIN, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';

export const TESTNET_GROUP = 'A local testnet:';
const NEW_NODES = { ...NO_CHAIN, reason: 'runs nodes of its own, at --port' };
/** Clients read recent blocks, to refer to them in transactions. */
const MIN_RETAINED_BLOCKS = 100;
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** For an option that repeats. One value may hold several too, as a variable must. */
export const listed = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...text.split(/[\s,]+/).filter(Boolean),
];

function logLevel(text: string): string {
  if (LOG_LEVELS.includes(text.toLowerCase())) return text.toLowerCase();
  throw new InvalidArgumentError(`It takes one of ${LOG_LEVELS.join(', ')}.`);
}

/** An empty path would mean the current folder, and an empty host every address. */
export function notEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

export const dataDirOption = (usual = '.oribi'): Option =>
  new Option('--data-dir <folder>', 'where the chain is kept').default(usual).argParser(notEmpty);

function option<T>(flags: string, help: string, parse: (text: string, earlier: T) => T, usual?: T): Option {
  return new Option(flags, help).argParser(parse).default(usual);
}

export const tokenOption = (help: string): Option => option('--token-file <file>', `${help}; or ORIBI_TOKEN`, notEmpty);

const port = wholeNumber(0, 65_535);

/** What shapes or replaces Oribi's own boot, of which a bare chain has none. */
const BOOT_FLAGS = [
  'producers',
  'producer',
  'consensus',
  'boot',
  'bootKey',
  'bootFinalizer',
  'withoutFeature',
  'faucet',
  'blocksLog',
  'system',
  'coreSymbol',
];

const chainOptions = (): Option[] => [
  option('--host <address>', 'the address to listen on', notEmpty, '127.0.0.1'),
  option('--allow-host <name>', 'also answer to this host name; repeats', listed),
  option('--allow-steering <address>', 'let this address or range use /v1/producer and /v1/net too; repeats', listed),
  new Option('--bare', 'start as a fresh nodeos does: eosio alone, and no feature active').conflicts(BOOT_FLAGS),
  option('--genesis <file>', "a genesis.json, in place of nodeos's default", notEmpty),
  option(
    '--signing-key <private-key>',
    "sign with this key too, such as the genesis's; or a file of it; repeats",
    listed,
  ),
  new Option('--faucet', 'give anyone an account and tokens, at a bounded rate'),
  option('--consensus <protocol>', 'dpos or savanna, for a new chain (default: dpos)', notEmpty),
  option(
    '--production-pause-vote-timeout-ms <ms>',
    'under Savanna, sign no block while no vote has come for this long',
    wholeNumber(0, 86_400_000),
  ),
  option('--system <folder>', 'boot the eosio.system that is built there, in place of the bios', notEmpty),
  option('--core-symbol <symbol>', 'the token that eosio starts with (default: 4,SYS)', notEmpty),
  option('--without-feature <name>', 'boot without this protocol feature; repeats', listed),
  option('--state-cache-mb <size>', 'how much of its state a node keeps in memory (default: 32)', wholeNumber(1, 2048)),
  option(
    '--retain-blocks <count>',
    'keep only the last so many irreversible blocks, and their history',
    wholeNumber(MIN_RETAINED_BLOCKS, 2 ** 32 - 1),
  ),
  option('--log-level <level>', LOG_LEVELS.join(', '), logLevel, 'info'),
];

const upOptions = (): Option[] => [
  option('--producers <count>', "from 1 to 21 (default: 4, or the folder's)", wholeNumber(1, 21)),
  option('--relays <count>', "from 0 to 26 (default: 1, or the folder's)", wholeNumber(0, 26)),
  option('--port <number>', 'of the first node; the others follow it. 0 takes free ones', port, 8888),
  dataDirOption(),
  new Option('--fresh', "remove the folder's chain and start a new one"),
  ...chainOptions(),
];

const nodeOptions = (): Option[] => [
  option('--port <number>', 'for HTTP and for peers', port, 8888),
  dataDirOption('.oribi-node'),
  option('--peer <url>', 'a node to connect to; repeats', listed),
  option('--name <name>', 'what peers and logs call it (default: its first producer, or "node")', notEmpty),
  option('--producer <account>', 'sign blocks for this producer; repeats', listed),
  option('--finalizer-key <private-key>', 'vote with this PVT_BLS_ key too; or a file of it; repeats', listed),
  option(
    '--boot <count>',
    'on an empty folder, boot a chain for this many producers, unless a peer has one',
    wholeNumber(0, 21),
  ),
  option(
    '--boot-key <account=key>',
    'boot with this public key for eosio, a producer or oribi.faucet; repeats',
    listed,
  ),
  option(
    '--boot-finalizer <producer=key:proof>',
    'boot with this public finalizer key for a producer; repeats',
    listed,
  ),
  option('--network-secret-file <file>', 'take as peers only nodes that know this; or ORIBI_NETWORK_SECRET', notEmpty),
  tokenOption('turn on the control routes, for whoever holds this'),
  option('--faucet-key-file <file>', "the faucet's private key; or ORIBI_FAUCET_KEY", notEmpty),
  option(
    '--snapshot <file>',
    "on an empty folder, start from nodeos's snapshot: .bin, .gz, .tar.gz or .zst",
    notEmpty,
  ).conflicts(['bare', 'boot']),
  option('--blocks-log <file>', "first import nodeos's blocks.log", notEmpty),
  ...chainOptions(),
];

/** They have no variables, since none is meant for every start. */
const repairOptions = (): Option[] => [
  new Option('--check', "read a stopped node's or cluster's whole folder, say what is damaged, and exit").conflicts(
    'repair',
  ),
  new Option('--repair', 'first rebuild a damaged folder; peers then give what it has lost'),
  new Option('--forget-signed', 'with --repair: drop the record of what it has signed, which is unsafe'),
];

/** `--data-dir` is also ORIBI_DATA_DIR. An empty variable counts as one that is not set, and so does a switch's "false". */
function withVariable(flag: Option): Option {
  const variable = `ORIBI_${flag.name().toUpperCase().replaceAll('-', '_')}`;
  const isUnset = (flag.isBoolean() ? /^(|0|false|no|off)$/i : /^$/).test(process.env[variable] ?? 'unset');
  return isUnset ? flag : flag.env(variable);
}

export function testnetCommands(program: Command): void {
  const command = (name: string, description: string, options: readonly Option[]): Command =>
    options.reduce(
      (made, flag) => made.addOption(flag),
      worksOn(NEW_NODES, program.command(name)).helpGroup(TESTNET_GROUP).description(description),
    );

  command('up', 'run a testnet, one process a node, until Ctrl-C', upOptions())
    .addHelpText('after', examples('up', 'up --producers 1 --relays 0 --fresh', 'up --port 9000 --data-dir other'))
    .action(lazy(() => import('../testnet/up.ts'), 'up'));
  command('node', 'run one node; with no peer and an empty folder, a chain of its own', [
    ...nodeOptions().map(withVariable),
    ...repairOptions(),
  ])
    .addHelpText('after', examples('node', 'node --port 9000 --peer http://127.0.0.1:8888'))
    .action(lazy(() => import('../testnet/node.ts'), 'runNode'));
}
