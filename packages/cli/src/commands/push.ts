import type { Command } from 'commander';
import { NODE_AND_ABIS, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { repeated } from '../frame/option-values.ts';
import { withSendOptions } from './send-options.ts';

const READ = ['--read', 'run it read-only, unsigned'] as const;
const DRY_RUN = ['--dry-run', 'run it without signatures, and keep nothing'] as const;

export function pushCommands(program: Command): void {
  const push = worksOn(NODE_AND_ABIS, program.command('push'))
    .helpGroup('On any chain:')
    .description('send an action or a transaction');
  withSendOptions(pushAction(push), 'contract@active');
  noEffect(withSendOptions(pushTransaction(push)), ['permission'], 'a transaction declares its own permissions');
  push
    .command('transactions')
    .description('send a list of signed transactions')
    .argument('<transactions>', 'JSON or a file')
    .option('--force', 'send them even if they lock an account out')
    .action(lazy(() => import('../transactions/push.ts'), 'pushTransactions'));
  withSendOptions(transfer(program), 'sender@active');
}

function pushAction(push: Command): Command {
  return push
    .command('action')
    .description('send one action')
    .argument('<contract>')
    .argument('<action>')
    .argument('<data>', 'an object, a list, or a file with either; quotes may be left off plain words')
    .option(...READ)
    .option(...DRY_RUN)
    .addHelpText('after', examples(`push action eosio.token transfer '[eosio, alice, "1.0000 SYS", hello]' -p eosio`))
    .action(lazy(() => import('../transactions/push.ts'), 'pushAction'));
}

function pushTransaction(push: Command): Command {
  return push
    .command('transaction')
    .description('send a transaction, with the signatures that it still needs')
    .argument('<transaction>', 'JSON or a file')
    .option('--signature <signature>', 'add a signature that was made elsewhere; repeats', repeated)
    .option(...READ)
    .option(...DRY_RUN)
    .action(lazy(() => import('../transactions/push.ts'), 'pushTransaction'));
}

function transfer(program: Command): Command {
  return program
    .command('transfer')
    .helpGroup('On any chain:')
    .description('send tokens')
    .argument('<sender>')
    .argument('<recipient>')
    .argument('<amount>', 'in quotes, as "1.5 SYS"')
    .argument('[memo]')
    .option('-c, --contract <account>', "the token's contract", 'eosio.token')
    .option('--pay-ram-to-open', "open the recipient's balance first, at the sender's cost")
    .addHelpText('after', examples('transfer eosio alice "10 SYS" welcome'))
    .action(lazy(() => import('../transactions/transfer.ts'), 'transfer'));
}
