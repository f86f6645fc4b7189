import type { Command } from 'commander';
import { NODE, NODE_AND_ABIS, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { repeated } from '../frame/option-values.ts';

const JSON_FLAG = ['-j, --json', 'print the result as JSON'] as const;
const DEV_KEYS_FLAG = ['--dev-keys', 'on a testnet: put a stand-in, which you can sign with, for each key'] as const;

export function permissionCommands(program: Command): void {
  const command = (name: string, description: string, subject = NODE): Command =>
    worksOn(subject, program.command(name)).helpGroup('Permissions, on any chain:').description(description);

  command('who-can', 'list the keys and contracts that can authorize an action')
    .arguments('<account> <contract> <action>')
    .option(...JSON_FLAG)
    .addHelpText('after', examples('who-can alice eosio.token transfer'))
    .action(lazy(() => import('../permissions/who-can.ts'), 'showWhoCan'));
  command('audit', "find the risks in an account's permissions; any finding exits with 1")
    .argument('<account>')
    .option(...JSON_FLAG)
    .action(lazy(() => import('../permissions/audit.ts'), 'auditAccount'));
  command('explain', "say whether a transaction's authorization would pass, without sending it", NODE_AND_ABIS)
    .argument('<transaction>', 'JSON or a file; if it is not signed, the keys at hand are tried')
    .option('-k, --key <public-key>', 'judge it as if exactly these keys had signed; repeats', repeated)
    .option(...JSON_FLAG)
    .addHelpText('after', examples('transfer alice bob "1 SYS" -d -s --json-file pay.json', 'explain pay.json'))
    .action(lazy(() => import('../permissions/explain.ts'), 'explainTransaction'));
  command('plan', 'show how the chain differs from a permissions file')
    .argument('<file>')
    .option(...DEV_KEYS_FLAG)
    .option(...JSON_FLAG)
    .action(lazy(() => import('../permissions/plan.ts'), 'showPlan'));
  command('apply', 'make the chain match a permissions file')
    .argument('<file>')
    .option(...DEV_KEYS_FLAG)
    .option('--force', 'go on even if that locks an account out')
    .action(lazy(() => import('../permissions/apply.ts'), 'applyFile'));
  command('pull', 'print a permissions file for an account and those that it delegates to')
    .argument('<account>')
    .option('-o, --output <file>', 'save it as a new file')
    .addHelpText('after', examples('-u https://node.example pull alice -o alice.yaml', 'apply alice.yaml --dev-keys'))
    .action(lazy(() => import('../permissions/pull.ts'), 'pullAccount'));
}
