import { type Command, Option } from 'commander';
import { NODE, NODE_AND_ABIS, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { uint32, wholeNumber } from '../frame/option-values.ts';

const JSON_FLAG = ['-j, --json', 'print JSON'] as const;
const int32 = wholeNumber(-(2 ** 31), 2 ** 31 - 1);

export function getCommands(program: Command): void {
  const get = worksOn(NODE, program.command('get'))
    .helpGroup('On any chain:')
    .description('read accounts, blocks, tables and history');
  chainCommands(get);
  accountCommands(get);
  tableCommands(get);
  historyCommands(get);
}

function chainCommands(get: Command): void {
  get
    .command('info')
    .description("the chain's id, head and last irreversible block")
    .action(lazy(() => import('../get/chain.ts'), 'getInfo'));

  // Under a name of its own, since the program has a --header too.
  const header = Object.assign(new Option('--header', 'its header only'), { attributeName: () => 'headerOnly' });
  get
    .command('block')
    .description('a block')
    .argument('<block>', 'its number or id')
    .option('--info', 'its summary only')
    .option('--raw', 'with nothing decoded')
    .addOption(header)
    .option('--header-with-extensions', "its header and the block's extensions")
    .option('--header-state', 'its header state, while it is reversible')
    .action(lazy(() => import('../get/chain.ts'), 'getBlock'));
  get
    .command('schedule')
    .description('the active, pending and proposed producers')
    .option(...JSON_FLAG)
    .action(lazy(() => import('../get/chain.ts'), 'getSchedule'));
  get
    .command('consensus_parameters')
    .description("the chain's limits")
    .action(lazy(() => import('../get/chain.ts'), 'getConsensusParameters'));
}

function accountCommands(get: Command): void {
  get
    .command('account')
    .description("an account's permission tree, links and resources")
    .argument('<name>')
    .argument('[core-symbol]', 'the token whose balance to show, as 4,SYS')
    .option(...JSON_FLAG)
    .action(lazy(() => import('../get/account.ts'), 'getAccount'));
  get
    .command('accounts')
    .description('the accounts that use a key')
    .argument('<public-key>')
    .action(lazy(() => import('../get/authorizers.ts'), 'getAccounts'));
  get
    .command('servants')
    .description('the accounts that delegate to an account')
    .argument('<account>')
    .action(lazy(() => import('../get/authorizers.ts'), 'getServants'));
  get
    .command('abi')
    .description("a contract's ABI")
    .argument('<account>')
    .option('-f, --file <file>', 'save it here')
    .action(lazy(() => import('../get/contract.ts'), 'getAbi'));
  noEffect(get.command('code'), ['wasm'], 'code is always saved as WebAssembly')
    .description("the hash of a contract's code, and its files")
    .argument('<account>')
    .option('-c, --code <file>', 'save the WebAssembly here')
    .option('-a, --abi <file>', 'save the ABI here')
    .addOption(new Option('--wasm').hideHelp())
    .action(lazy(() => import('../get/contract.ts'), 'getCode'));
}

const withRange = (command: Command): Command =>
  command
    .option('-l, --limit <count>', 'the most rows to show', uint32, 10)
    .option('-L, --lower <key>', 'start at this key')
    .option('-U, --upper <key>', 'end at this key')
    .option('-r, --reverse', 'last first')
    .option('--time-limit <ms>', 'how long the node may look', uint32);

function tableCommands(get: Command): void {
  noEffect(withRange(get.command('table')), ['key'], 'nodes do not read it; --index picks an index')
    .description("a table's rows")
    .argument('<contract>')
    .argument('<scope>')
    .argument('<table>')
    .option('--index <position>', '1 for the primary index, 2 for the first secondary one, and so on')
    .option('--key-type <type>', "that index's key: name, i64, i128, i256, float64, float128, ripemd160 or sha256")
    .option('--encode-type <type>', 'how the bounds are written: dec or hex', 'dec')
    .option('-b, --binary', 'show rows as hex')
    .option('--show-payer', "show who pays for each row's RAM")
    .addOption(new Option('-k, --key <key>').hideHelp())
    .addHelpText('after', examples('get table eosio.token eosio accounts'))
    .action(lazy(() => import('../get/tables.ts'), 'getTable'));
  withRange(get.command('scope'))
    .description("a contract's scopes and tables")
    .argument('<contract>')
    .option('-t, --table <table>', 'only this table')
    .action(lazy(() => import('../get/tables.ts'), 'getScope'));

  const currency = get.command('currency').description("a token's balances and supply");
  currency
    .command('balance')
    .description("an account's balances")
    .argument('<contract>')
    .argument('<account>')
    .argument('[symbol]')
    .option(...JSON_FLAG)
    .addHelpText('after', examples('get currency balance eosio.token eosio SYS'))
    .action(lazy(() => import('../get/tables.ts'), 'getBalance'));
  currency
    .command('stats')
    .description("a token's supply and issuer")
    .argument('<contract>')
    .argument('<symbol>')
    .action(lazy(() => import('../get/tables.ts'), 'getStats'));
}

function historyCommands(get: Command): void {
  get
    .command('transaction')
    .description('a past transaction and its traces')
    .argument('<id>')
    .option('-b, --block-hint <number>', 'the block that it may be in', uint32)
    .action(lazy(() => import('../get/history.ts'), 'getTransaction'));
  get
    .command('transaction-status')
    .description('how far a transaction has come')
    .argument('<id>')
    .action(lazy(() => import('../get/history.ts'), 'getTransactionStatus'));
  worksOn(NODE_AND_ABIS, get.command('transaction_id'))
    .description('the id of a transaction that you hold')
    .argument('<transaction>', 'JSON or a file')
    .action(lazy(() => import('../transactions/convert.ts'), 'transactionId'));
  noEffect(get.command('actions'), ['full', 'pretty', 'console'], 'the JSON has all of it', ({ json }) => json)
    .description('the actions that an account sent or received')
    .argument('<account>')
    .argument('[position]', 'where to start; -1 is the last', int32, -1)
    .argument('[offset]', 'how many to show, backwards if negative', int32, -20)
    .option(...JSON_FLAG)
    .option('--full', 'do not shorten the data')
    .option('--pretty', 'indent the data')
    .option('--console', 'show what contracts printed')
    .action(lazy(() => import('../get/history.ts'), 'getActions'));
}
