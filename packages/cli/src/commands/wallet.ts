import { type Command, Option } from 'commander';
import { NO_CHAIN, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';
import { notEmpty } from './testnet.ts';

const manage = (): Promise<typeof import('../wallet/manage.ts')> => import('../wallet/manage.ts');

const PASSWORD = ['--password [password]', "the wallet's password; without it you are asked"] as const;
const TIMEOUT = ['--unlock-timeout <seconds>', 'lock after this long unused', wholeNumber(1, 2 ** 31), 900] as const;

export function walletCommands(program: Command): void {
  const wallet = worksOn(NO_CHAIN, program.command('wallet'))
    .helpGroup('Keys and signatures:')
    .description('keep keys, encrypted, under $ORIBI_HOME or ~/.oribi')
    .addHelpText('after', examples('wallet create --file password.txt', 'wallet create_key', 'wallet keys'));
  const named = (name: string, description: string): Command =>
    wallet.command(name).description(description).option('-n, --name <name>', 'the wallet', 'default');

  named('create', 'make a wallet and its password; it starts unlocked')
    .option('-f, --file <file>', 'save the password here')
    .option('--to-console', 'print the password')
    .option(...TIMEOUT)
    .action(lazy(manage, 'createWallet'));
  named('open', 'check that a wallet exists, and leave it locked').action(lazy(manage, 'openWallet'));
  named('lock', 'lock a wallet').action(lazy(manage, 'lockWallet'));
  wallet.command('lock_all').alias('stop').description('lock every wallet').action(lazy(manage, 'lockAll'));
  named('unlock', 'unlock a wallet for the commands that follow')
    .option(...PASSWORD)
    .option(...TIMEOUT)
    .action(lazy(manage, 'unlockWallet'));
  named('import', 'add a private key')
    .option('--private-key [key]', 'the key; without it you are asked')
    .action(lazy(manage, 'importKey'));
  named('create_key', 'make a key inside a wallet')
    .argument('[type]', 'K1 or R1', 'K1')
    .action(lazy(manage, 'createWalletKey'));
  named('remove_key', 'remove a key')
    .argument('<public-key>')
    .option(...PASSWORD)
    .action(lazy(manage, 'removeKey'));
  wallet.command('list').description('list the wallets; * marks an unlocked one').action(lazy(manage, 'listWallets'));
  wallet.command('keys').description("list the unlocked wallets' public keys").action(lazy(manage, 'listKeys'));
  named('private_keys', "print a wallet's private keys")
    .option(...PASSWORD)
    .action(lazy(manage, 'listPrivateKeys'));
  wallet
    .command('serve')
    .description("answer keosd's HTTP API, so that cleos and other clients sign with these wallets")
    .option(
      '--unix-socket-path <path>',
      'listen here (default: ~/eosio-wallet/keosd.sock, where cleos looks)',
      notEmpty,
    )
    .addOption(
      new Option('--port <number>', 'listen on 127.0.0.1 instead; 0 takes a free port')
        .argParser(wholeNumber(0, 65_535))
        .conflicts('unixSocketPath'),
    )
    .addOption(
      new Option('--http-server-address <host:port>', 'the same, as keosd takes it; loopback only').conflicts([
        'port',
        'unixSocketPath',
      ]),
    )
    .option(...TIMEOUT)
    .action(lazy(() => import('../wallet/serve.ts'), 'serve'));
}
