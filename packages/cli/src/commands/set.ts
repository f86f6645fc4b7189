import { type Command, Option } from 'commander';
import { OribiError } from '@oribi/protocol';
import { noEffect } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { withSendOptions } from './send-options.ts';

export function setCommands(program: Command): void {
  const set = program
    .command('set')
    .helpGroup('On any chain:')
    .description('change a permission, a link or a contract');
  for (const command of [accountPermission(set), actionPermission(set), ...contractCommands(set)]) {
    withSendOptions(command, 'account@active');
  }
}

function accountPermission(set: Command): Command {
  return set
    .command('account')
    .description("change an account's permissions")
    .command('permission')
    .description('create, change or delete a permission')
    .argument('<account>')
    .argument('<permission>')
    .argument('[authority]', 'a public key, account@permission, JSON, a file, or NULL to delete')
    .argument('[parent]', '(default: the one it has, or active for a new one)')
    .option('--add-code', 'let a contract act with it; name the contract in place of the authority, if it is another')
    .addOption(new Option('--remove-code', 'take that back').conflicts('addCode'))
    .addHelpText(
      'after',
      examples(
        'set account permission alice trading bob@active',
        'set account permission alice active hello.code --add-code',
        'set account permission alice trading NULL',
      ),
    )
    .action(lazy(() => import('../accounts/set-permission.ts'), 'setAccountPermission'));
}

function actionPermission(set: Command): Command {
  return set
    .command('action')
    .description('link an action to a permission')
    .command('permission')
    .description('set the least permission with which an account may send an action')
    .argument('<account>')
    .argument('<contract>')
    .argument('<action>', 'or ALL, for the whole contract')
    .argument('<permission>', 'or NULL, to unlink')
    .addHelpText('after', examples('set action permission alice eosio.token transfer trading'))
    .action(lazy(() => import('../accounts/set-link.ts'), 'setActionPermission'));
}

function refuseClearWithFiles(command: Command): void {
  if (!command.opts().clear || command.args.length < 2) return;
  throw new OribiError(
    'invalid_argument',
    `--clear removes what is deployed, and "${command.args[1]}" would deploy it: give one of the two`,
  );
}

function contractCommands(set: Command): Command[] {
  const deploying = (name: string, description: string): Command =>
    set
      .command(name)
      .description(description)
      .argument('<account>')
      .option('-c, --clear', 'remove it instead')
      .option('--suppress-duplicate-check', 'send it even if the account has the same')
      .hook('preAction', refuseClearWithFiles);
  const isAbiIdle = ({ clear }: Record<string, unknown>, { args }: Command): unknown => clear ?? args[3];
  return [
    noEffect(
      deploying('contract', "deploy a contract's code and ABI"),
      ['abi'],
      '--clear or abi-file goes before it',
      isAbiIdle,
    )
      .argument('[folder]', 'where its .wasm and .abi are')
      .argument('[wasm-file]', 'in that folder')
      .argument('[abi-file]', 'in that folder')
      .option('-a, --abi <file>', 'the same as abi-file')
      .addHelpText('after', examples('set contract alice build/hello'))
      .action(lazy(() => import('../contracts/deploy.ts'), 'setContract')),
    deploying('code', 'deploy code alone')
      .argument('[wasm-file]')
      .action(lazy(() => import('../contracts/deploy.ts'), 'setCode')),
    deploying('abi', 'deploy an ABI alone')
      .argument('[abi-file]')
      .action(lazy(() => import('../contracts/deploy.ts'), 'setAbi')),
  ];
}
