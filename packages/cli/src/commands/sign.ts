import { type Command, Option } from 'commander';
import { NODE_AND_ABIS, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';

const TRANSACTION = ['<transaction>', 'JSON or a file'] as const;
const CHAIN_ID = ['-c, --chain-id <id>', 'the chain that it is for; with this no node is needed'] as const;

export function signCommands(program: Command): void {
  const sign = worksOn(NODE_AND_ABIS, program.command('sign'))
    .helpGroup('Keys and signatures:')
    .description('add a signature to a transaction')
    .argument(...TRANSACTION)
    .option('-k, --private-key [key]', 'sign with this key, or the one in this file; without it you are asked')
    .addOption(new Option('--public-key <key>', "sign with this key of a wallet's").conflicts('privateKey'))
    .option(...CHAIN_ID)
    .option('-p, --push-transaction', 'send it too')
    .option('--force', 'with -p: even if it locks an account out')
    .addHelpText('after', examples('transfer alice bob "1 SYS" -d -s -x 600 --json-file pay.json', 'sign pay.json -p'))
    .action(lazy(() => import('../transactions/sign.ts'), 'sign'));
  noEffect(sign, ['force'], 'without -p nothing is sent', ({ pushTransaction }) => !pushTransaction);
  worksOn(NODE_AND_ABIS, program.command('validate'))
    .helpGroup('Keys and signatures:')
    .description('show the keys that signed a transaction')
    .command('signatures')
    .description('show the keys that signed a transaction')
    .argument(...TRANSACTION)
    .option(...CHAIN_ID)
    .action(lazy(() => import('../transactions/sign.ts'), 'validateSignatures'));
  convertCommands(program);
}

function convertCommands(program: Command): void {
  const convert = worksOn(NODE_AND_ABIS, program.command('convert'))
    .helpGroup('Keys and signatures:')
    .description('pack and unpack transactions and action data');
  convert
    .command('pack_transaction')
    .description('from fields to the packed form')
    .argument(...TRANSACTION)
    .addOption(new Option('--pack-action-data').hideHelp())
    .action(lazy(() => import('../transactions/convert.ts'), 'packTransaction'));
  convert
    .command('unpack_transaction')
    .description('from the packed form to fields')
    .argument(...TRANSACTION)
    .option('--unpack-action-data', 'show action data as fields too')
    .action(lazy(() => import('../transactions/convert.ts'), 'unpackTransaction'));
  convert
    .command('pack_action_data')
    .description('from JSON or a file to hex')
    .arguments('<contract> <action> <data>')
    .action(lazy(() => import('../transactions/convert.ts'), 'packActionData'));
  convert
    .command('unpack_action_data')
    .description('from hex to JSON')
    .arguments('<contract> <action> <hex>')
    .action(lazy(() => import('../transactions/convert.ts'), 'unpackActionData'));
}
