import { type Command, Option } from 'commander';
import { NODE_AND_ABIS, noEffect, worksOn } from '../frame/flags.ts';
import { repeated, trueOrFalse, uint32, wholeNumber } from '../frame/option-values.ts';

const RETRIES = ['retryIrreversible', 'retryNumBlocks'];
const ROUTES = ['useOldRpc', 'useOldSendRpc', 'returnFailureTrace', ...RETRIES];

/** The flags that another flag leaves with nothing to do. */
function withIdleCombinations(command: Command): Command {
  noEffect(command, ['unpackActionData', 'returnPacked'], 'it needs -d', (flags) => !flags.dontBroadcast);
  noEffect(command, [...ROUTES, 'read', 'dryRun'], 'with -d nothing is sent', (flags) => flags.dontBroadcast);
  noEffect(
    command,
    ['compression'],
    'with -d it needs --return-packed',
    (flags) => flags.dontBroadcast && !flags.returnPacked,
  );
  noEffect(command, ['signWith'], 'with -s or --read nothing is signed', (flags) => flags.skipSign ?? flags.read);
  noEffect(command, ['dryRun'], '--read goes before it', (flags) => flags.read);
  noEffect(command, ROUTES, '--read and --dry-run have routes of their own', (flags) => flags.read ?? flags.dryRun);
  noEffect(
    command,
    ['returnFailureTrace', ...RETRIES],
    'the old routes do not have it',
    (flags) => flags.useOldRpc ?? flags.useOldSendRpc,
  );
  return noEffect(command, ['retryIrreversible'], '--retry-num-blocks goes before it', (flags) => flags.retryNumBlocks);
}

/** Adds cleos's flags for a command that sends a transaction. Its work receives them as `SendOptions`. */
export function withSendOptions(command: Command, defaultPermission?: string): Command {
  const fallback = defaultPermission ? ` (default: ${defaultPermission})` : '';
  return withIdleCombinations(worksOn(NODE_AND_ABIS, command))
    .optionsGroup('Authorizing and signing:')
    .option('-p, --permission <level>', `account, account@permission or a public key; repeats${fallback}`, repeated)
    .option('--sign-with <keys>', 'sign with just these public keys: with commas, or as JSON')
    .option('-s, --skip-sign', 'do not sign')
    .optionsGroup('Output:')
    .option('-j, --json', 'print the result as JSON')
    .option('--json-file <file>', 'save the result as JSON')
    .option('-d, --dont-broadcast', 'print the transaction, and do not send it')
    .option('-u, --unpack-action-data', 'with -d: show action data as fields')
    .addOption(new Option('--return-packed', 'with -d: print the packed form').conflicts('unpackActionData'))
    .optionsGroup('The transaction:')
    .option('-x, --expiration <seconds>', 'how long it stays valid', uint32, 30)
    .option('-f, --force-unique', 'add a nonce, so that the same command can be sent twice')
    .option('--delay-sec <seconds>', 'delay it, on a chain that still allows that', uint32)
    .option('-r, --ref-block <block>', 'the block that it refers to (default: the last irreversible one)')
    .option('--max-cpu-usage-ms <ms>', 'its own limit on CPU', wholeNumber(0, 255))
    .option('--max-net-usage <bytes>', 'its own limit on NET', uint32)
    .addOption(new Option('--compression <kind>', 'how it is packed').choices(['none', 'zlib']))
    .optionsGroup('Sending:')
    .option('--force', 'send it even if it locks an account out')
    .option('-t, --return-failure-trace <bool>', 'ask for the trace of a failure', trueOrFalse, true)
    .option('--retry-irreversible [bool]', 'have the node retry until it is irreversible', trueOrFalse)
    .option('--retry-num-blocks <count>', 'have the node retry until it is this deep', wholeNumber(0, 65_535))
    .addOption(new Option('--use-old-rpc', 'send by push_transaction').conflicts('useOldSendRpc'))
    .option('--use-old-send-rpc', 'send by send_transaction')
    .optionsGroup('Options:');
}
