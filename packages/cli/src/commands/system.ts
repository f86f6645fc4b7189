import { type Command, Option } from 'commander';
import { NODE, NODE_AND_ABIS, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { uint32, wholeNumber } from '../frame/option-values.ts';
import { withSendOptions } from './send-options.ts';

const calls = (): Promise<typeof import('../system/calls.ts')> => import('../system/calls.ts');
const resources = (): Promise<typeof import('../system/resources.ts')> => import('../system/resources.ts');
const votes = (): Promise<typeof import('../system/votes.ts')> => import('../system/votes.ts');
const lists = (): Promise<typeof import('../system/lists.ts')> => import('../system/lists.ts');

const AMOUNT = 'in quotes, as "1.5 SYS"';
const TRANSFER_HELP = 'give the stake away: the receiver votes with it, and may unstake it';

/** `usage` is the command's name and its arguments. The first argument is who acts. */
function sending(parent: Command, usage: string, description: string): Command {
  const command = parent.command(usage).description(description);
  return withSendOptions(command, `${command.registeredArguments[0]!.name()}@active`);
}

/** A command whose arguments are the fields of one action, in order. */
function plain(parent: Command, usage: string, description: string, action?: string, ...moreFields: unknown[]): void {
  const command = sending(parent, usage, description);
  command.setOptionValue('call', { action: action ?? command.name(), moreFields }).action(lazy(calls, 'callPlain'));
}

const listing = (parent: Command, usage: string, description: string): Command =>
  worksOn(NODE, parent.command(usage)).description(description).option('-j, --json', "print the node's answer as JSON");

function resourceCommands(system: Command): void {
  sending(system, 'newaccount <creator> <name> <owner> [active]', 'make an account, with RAM and stake')
    .requiredOption('--stake-net <amount>', `tokens to stake for its NET, ${AMOUNT}`)
    .requiredOption('--stake-cpu <amount>', 'tokens to stake for its CPU')
    .addOption(
      new Option('--buy-ram <amount>', 'tokens to spend on its RAM').conflicts(['buyRamBytes', 'buyRamKbytes']),
    )
    .addOption(new Option('--buy-ram-kbytes <count>', 'RAM to buy, in KiB').argParser(uint32).conflicts('buyRamBytes'))
    .option('--buy-ram-bytes <count>', 'RAM to buy, in bytes', uint32)
    .option('--transfer', TRANSFER_HELP)
    .action(lazy(resources, 'newAccount'));
  sending(system, 'buyram <payer> <receiver> <amount>', 'buy RAM, for an amount of tokens')
    .addOption(new Option('-k, --kbytes', 'the amount is in KiB').conflicts('bytes'))
    .option('-b, --bytes', 'the amount is in bytes')
    .action(lazy(resources, 'buyRam'));
  plain(system, 'sellram <account> <bytes>', 'sell RAM');
  sending(system, 'delegatebw <from> <receiver> <net> <cpu>', 'stake tokens for NET and CPU')
    .addOption(new Option('--buyram <amount>', 'also spend these tokens on RAM').conflicts('buyRamBytes'))
    .option('--buy-ram-bytes <count>', 'also buy this much RAM', uint32)
    .option('--transfer', TRANSFER_HELP)
    .action(lazy(resources, 'delegate'));
  plain(system, 'undelegatebw <from> <receiver> <net> <cpu>', 'unstake tokens');
  plain(system, 'refund <owner>', 'collect unstaked tokens, once their three days are over');
  listing(system, 'listbw <account>', 'list what an account has staked, and for whom').action(
    lazy(lists, 'listStakes'),
  );
  sending(system, 'powerup <payer> <receiver> <net> <cpu> <max-payment>', 'rent shares of the NET and CPU in PowerUp')
    .option('--days <count>', "for how long (default: the market's term, which is the only one it takes)", uint32)
    .addHelpText('after', '\nA share is a percentage, or a number of parts in 10^15.')
    .addHelpText('after', examples('system powerup alice alice 0.001% 0.01% "1 SYS"'))
    .action(lazy(resources, 'powerUp'));
}

function voteCommands(system: Command): void {
  sending(system, 'regproducer <account> <public-key> [url]', 'stand as a producer')
    .argument('[location]', 'a number for where it is', wholeNumber(0, 65_535), 0)
    .action(lazy(votes, 'registerProducer'));
  plain(system, 'unregprod <account>', 'stand down as a producer');
  listing(system, 'listproducers', 'list the producers, by their votes')
    .option('-l, --limit <count>', 'at most this many', uint32, 50)
    .option('-L, --lower <producer>', 'begin with this one')
    .option('--time-limit <ms>', 'how long the node may take', uint32)
    .action(lazy(lists, 'listProducers'));
  plain(system, 'claimrewards <owner>', "collect a producer's pay");

  const vote = system.command('voteproducer').description("vote with an account's stake");
  sending(vote, 'prods <voter> <producers...>', 'vote for just these').action(lazy(votes, 'voteFor'));
  sending(vote, 'approve <voter> <producer>', 'add one to the vote').action(lazy(votes, 'approve'));
  sending(vote, 'unapprove <voter> <producer>', 'take one out of the vote').action(lazy(votes, 'unapprove'));
  plain(vote, 'proxy <voter> <proxy>', 'let a proxy vote', 'voteproducer', []);
  plain(system, 'regproxy <proxy>', 'offer to vote for others', 'regproxy', true);
  plain(system, 'unregproxy <proxy>', 'stop voting for others', 'regproxy', false);
}

function rexCommands(rex: Command): void {
  plain(rex, 'deposit <owner> <amount>', "move tokens into the account's REX fund");
  plain(rex, 'withdraw <owner> <amount>', 'move tokens out of the fund');
  plain(rex, 'buyrex <from> <amount>', "buy REX with the fund's tokens");
  sending(rex, 'lendrex <from> <amount>', 'deposit and buyrex in one').action(lazy(calls, 'lendRex'));
  plain(rex, 'unstaketorex <owner> <receiver> <from-net> <from-cpu>', 'buy REX with tokens that are staked');
  plain(rex, 'sellrex <from> <rex>', 'sell REX that has matured');
  plain(rex, 'cancelrexorder <owner>', 'withdraw a sale that is still waiting', 'cnclrexorder');
  plain(rex, 'mvtosavings <owner> <rex>', 'put REX into savings, where it cannot be sold');
  plain(rex, 'mvfromsavings <owner> <rex>', 'take REX out of savings, to mature', 'mvfrsavings');
  for (const resource of ['cpu', 'net']) {
    const label = resource.toUpperCase();
    plain(rex, `rent${resource} <from> <receiver> <payment> <fund>`, `rent ${label} for 30 days; the fund renews it`);
    plain(rex, `fund${resource}loan <from> <loan-number> <payment>`, `add to the fund of a ${label} loan`);
    plain(
      rex,
      `defund${resource}loan <from> <loan-number> <amount>`,
      `take from the fund of a ${label} loan`,
      `def${resource}loan`,
    );
  }
  plain(rex, 'consolidate <owner>', "let all of an account's REX mature together");
  plain(rex, 'updaterex <owner>', "bring the vote weight of an account's REX up to date");
  plain(rex, 'rexexec <user> <max>', 'settle up to this many expired loans and waiting sales');
  plain(rex, 'closerex <owner>', "free the RAM of an account's empty REX rows");
}

export function systemCommands(program: Command, args: readonly string[]): void {
  const system = worksOn(NODE_AND_ABIS, program.command('system'))
    .helpGroup('On any chain:')
    .description('RAM, stake, votes, names, REX and PowerUp, through the system contract')
    .addHelpText(
      'after',
      examples(
        'system buyram eosio alice 64 --kbytes',
        'system delegatebw alice alice "1 SYS" "10 SYS"',
        'system voteproducer prods alice producer.a',
        'system activate GET_SENDER',
      ),
    );
  // They have over a thousand flags between them, which no other command should wait for.
  if (!args.includes('system')) return;
  resourceCommands(system);
  voteCommands(system);
  plain(system, 'bidname <bidder> <name> <bid>', 'bid for a name of under 12 characters');
  listing(system, 'bidnameinfo <name>', 'show the highest bid for a name').action(lazy(lists, 'showBid'));
  rexCommands(system.command('rex').description('lend tokens, and rent NET and CPU'));
  withSendOptions(system.command('canceldelay <account> <permission> <id>'), 'account@permission')
    .description('cancel a delayed transaction')
    .action(lazy(() => import('../transactions/push.ts'), 'cancelDelay'));
  withSendOptions(system.command('activate'), 'eosio@active')
    .description('activate a protocol feature')
    .argument('<feature>', 'its name or its digest')
    .option('-a, --account <account>', 'the contract that has the action', 'eosio')
    .action(lazy(calls, 'activate'));
  withSendOptions(system.command('setfinalizer'), 'eosio@active')
    .description("make a testnet's producers its finalizers, with the keys that everyone knows")
    .argument('<producers...>')
    .action(lazy(() => import('../system/finalizers.ts'), 'setFinalizer'));
}
