import type { Command } from 'commander';
import { NO_CHAIN, ownChain, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { dataDirOption, TESTNET_GROUP } from './testnet.ts';

export function blockLogCommands(program: Command): void {
  const blocks = program.command('blocks').helpGroup(TESTNET_GROUP).description("verify or write nodeos's blocks.log");
  worksOn(NO_CHAIN, blocks.command('verify'))
    .description('replay a block log, with every check')
    .argument('<file>', 'a blocks.log, or the folder that holds it')
    .option('--list', 'print a line for each block: its number, its id and the irreversible number')
    .action(lazy(() => import('../testnet/blocks.ts'), 'verifyBlocks'));
  worksOn(ownChain('reads the chain in --data-dir'), blocks.command('export'))
    .description("write a stopped node's or cluster's irreversible blocks as blocks.log and blocks.index")
    .argument('<folder>', 'where the two files go')
    .addOption(dataDirOption())
    .option('--force', 'replace the two files if they are there')
    .addHelpText('after', examples('blocks export --data-dir .oribi blocks'))
    .action(lazy(() => import('../testnet/blocks.ts'), 'exportBlocks'));
}
