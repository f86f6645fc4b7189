import { type Command, Option } from 'commander';
import { noEffect, ownChain, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { uint32, wholeNumber } from '../frame/option-values.ts';
import { notEmpty, tokenOption } from './testnet.ts';

const MAX_RUN_SEEDS = 100_000;

export function faultCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    worksOn(ownChain('makes networks of its own'), program.command(name)).helpGroup('Faults:').description(description);

  const run = command('run', 'run scenarios: a network, its faults, and what to expect of it')
    .argument('<file...>', 'scenarios in YAML, or folders of them')
    .option('--real', 'use real processes, sockets and time, in place of virtual ones')
    .addOption(
      new Option('--on <url>', 'use the nodes that run there, and heal them afterwards')
        .argParser(notEmpty)
        .conflicts(['real', 'seed', 'seeds', 'artifacts', 'pause']),
    )
    .addOption(tokenOption('the token of those nodes'))
    .option('--eosio-key-file <file>', "eosio's key, if they are private; or ORIBI_EOSIO_KEY", notEmpty)
    .option('--seed <seed>', "in place of each file's own", wholeNumber(0, Number.MAX_SAFE_INTEGER - MAX_RUN_SEEDS))
    .option(
      '--seeds <count>',
      'run each under this many seeds, counting up from its own',
      wholeNumber(1, MAX_RUN_SEEDS),
    )
    .option('-j, --json', 'print the results as JSON')
    .option('--artifacts <dir>', "keep each node's log, and a timeline of steps, blocks and forks")
    .option('--pause', 'hold the first run that fails open, with its dashboard, until Ctrl-C')
    .option('--junit <file>', 'also save the results as JUnit XML')
    .addHelpText(
      'after',
      examples(
        'run examples/scenarios',
        'run fork.yaml --seeds 50',
        'run fork.yaml --real --artifacts out --junit results.xml',
      ),
    )
    .action(lazy(() => import('../faults/run.ts'), 'runScenarios'));
  noEffect(run, ['seed', 'seeds'], 'real timing never repeats, so --real has no seed', ({ real }) => real === true);
  noEffect(run, ['tokenFile', 'eosioKeyFile'], 'without --on the run makes its own nodes', ({ on }) => !on);
  command('simulate', "try Oribi's nodes under random faults; a failure leaves a scenario that repeats it")
    .option('--seeds <count>', 'how many seeds to run', wholeNumber(1, 10_000_000), 30)
    .option('--first-seed <seed>', 'the first of them', uint32, 1)
    .option('--consensus <protocol>', 'dpos or savanna', notEmpty, 'dpos')
    .option('--jobs <count>', 'how many to run side by side (default: one a core)', wholeNumber(1, 256))
    .addHelpText(
      'after',
      examples('simulate --seeds 1000', 'simulate --consensus savanna', 'simulate --seeds 1 --first-seed 417'),
    )
    .action(lazy(() => import('../faults/simulate.ts'), 'simulateSeeds'));
}
