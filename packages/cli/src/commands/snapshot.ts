import { type Command, Option } from 'commander';
import { NO_CHAIN, NODE, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { TESTNET_GROUP } from './testnet.ts';

export function snapshotCommands(program: Command): void {
  const snapshot = program
    .command('snapshot')
    .helpGroup(TESTNET_GROUP)
    .description("describe or write nodeos's portable snapshots");
  worksOn(NO_CHAIN, snapshot.command('info'))
    .description('read a snapshot through, and say what it holds')
    .argument('<file>', 'a snapshot: .bin, .gz, .tar.gz or .zst')
    .option('-j, --json', 'print JSON, with every section')
    .action(lazy(() => import('../testnet/snapshot.ts'), 'showSnapshot'));
  worksOn(NODE, snapshot.command('create'))
    .description("have a running node write its head's state, and wait until that block is irreversible")
    .argument('[file]', "where to move it (default: it stays in the node's data folder)")
    .addOption(
      new Option('--snapshot-version <version>', '6 for Leap and Spring, 8 for Spring alone').choices(['6', '8']),
    )
    .addHelpText('after', examples('snapshot create chain.bin'))
    .action(lazy(() => import('../testnet/snapshot.ts'), 'createSnapshot'));
}
