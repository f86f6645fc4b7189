import { type Command, Option } from 'commander';
import { NO_CHAIN, NODE, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { withSendOptions } from './send-options.ts';

export function createCommands(program: Command): void {
  const create = program.command('create').helpGroup('On any chain:').description('make a key or an account');
  worksOn(NO_CHAIN, create.command('key'))
    .description('make a key pair')
    .option('-f, --file <file>', 'save it here')
    .option('--to-console', 'print it')
    .option('--r1', 'on the R1 curve, not K1')
    .addOption(new Option('--bls', "a finalizer's key, with its proof of possession").conflicts('r1'))
    .action(lazy(() => import('../wallet/manage.ts'), 'createKey'));

  const account = create
    .command('account')
    .description('make an account')
    .argument('<creator>', 'the account that makes it, such as eosio')
    .argument('<name>', 'up to 12 of a-z, 1-5 and dots')
    .argument('<owner>', 'a public key, account@permission, or an authority as JSON or a file')
    .argument('[active]', 'likewise (default: the same as owner)')
    .addHelpText('after', examples('create account eosio alice EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV'))
    .action(lazy(() => import('../accounts/create-account.ts'), 'createAccount'));
  withSendOptions(account, 'creator@active');

  worksOn(NODE, program.command('faucet'))
    .helpGroup('On any chain:')
    .description("get a funded account from a testnet's faucet, or top one up")
    .argument('<name>', 'up to 12 of a-z, 1-5 and dots')
    .argument('[key]', 'the public key for a new account')
    .option('-j, --json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples('faucet alice EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV', 'faucet alice'),
    )
    .action(lazy(() => import('../accounts/faucet.ts'), 'askFaucet'));
}
