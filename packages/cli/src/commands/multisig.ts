import type { Command } from 'commander';
import { NODE_AND_ABIS, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';
import { withSendOptions } from './send-options.ts';

const actions = (): Promise<typeof import('../multisig/actions.ts')> => import('../multisig/actions.ts');

const REQUESTED = ['<requested>', 'whose approval is asked: alice@active,bob@active, JSON or a file'] as const;
const LEVEL = ['<permission>', 'alice@active, JSON or a file'] as const;
const OR_FIRST_LEVEL = '(default: the first -p)';

export function multisigCommands(program: Command): void {
  const multisig = worksOn(NODE_AND_ABIS, program.command('multisig'))
    .helpGroup('On any chain:')
    .description('gather approvals for a transaction, through eosio.msig')
    .addHelpText(
      'after',
      examples(
        'multisig propose pay alice@active,bob@active club@active eosio.token transfer pay.json -p alice',
        'multisig approve alice pay bob@active -p bob',
        'multisig review alice pay',
        'multisig exec alice pay -p alice',
      ),
    );
  const sending = (name: string, description: string, actor: string): Command =>
    withSendOptions(multisig.command(name).description(description), `${actor}@active`);
  const onProposal = (command: Command): Command => command.argument('<proposer>').argument('<proposal>');

  sending('propose', 'propose an action', 'proposer')
    .argument('<proposal>', 'a name for it')
    .argument(...REQUESTED)
    .argument('<permissions>', 'those that the action declares, likewise')
    .argument('<contract>')
    .argument('<action>')
    .argument('<data>', 'JSON or a file')
    .argument('[proposer]', OR_FIRST_LEVEL)
    .argument('[hours]', 'until it expires', wholeNumber(0, 500_000), 24)
    .action(lazy(actions, 'propose'));
  sending('propose_trx', 'propose a whole transaction', 'proposer')
    .argument('<proposal>', 'a name for it')
    .argument(...REQUESTED)
    .argument('<transaction>', 'JSON or a file')
    .argument('[proposer]', OR_FIRST_LEVEL)
    .action(lazy(actions, 'proposeTransaction'));
  onProposal(multisig.command('review'))
    .description('show a proposal, and whose approval is missing')
    .option('--show-approvals', 'put the approvals in the JSON too')
    .action(lazy(() => import('../multisig/review.ts'), 'review'));
  onProposal(sending('approve', 'approve a proposal', 'proposer'))
    .argument(...LEVEL)
    .argument('[transaction-id]', 'approve only if this is what is proposed')
    .action(lazy(actions, 'approve'));
  onProposal(sending('unapprove', 'take an approval back', 'proposer'))
    .argument(...LEVEL)
    .action(lazy(actions, 'unapprove'));
  sending('invalidate', "take back all of an account's approvals", 'account')
    .argument('<account>')
    .action(lazy(actions, 'invalidate'));
  onProposal(sending('cancel', 'withdraw a proposal', 'canceler'))
    .argument('[canceler]', OR_FIRST_LEVEL)
    .action(lazy(actions, 'cancel'));
  onProposal(sending('exec', 'run an approved proposal', 'executer'))
    .argument('[executer]', OR_FIRST_LEVEL)
    .action(lazy(actions, 'exec'));
}
