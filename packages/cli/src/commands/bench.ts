import type { Command } from 'commander';
import { HTTP_FLAGS, NODE, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';

export function benchCommand(program: Command): void {
  const command = worksOn(NODE, program.command('bench'));
  noEffect(command, [...HTTP_FLAGS, 'timeout'], 'it holds for the set-up, not the transfers')
    .helpGroup('Testing a network:')
    .description('measure token transfers a second on a test node of your own, at --url')
    .option('--count <n>', 'transfers to send', wholeNumber(1, 1_000_000), 50_000)
    .option('--accounts <n>', 'accounts to make and pay among', wholeNumber(2, 400_000), 100)
    .option('--connections <n>', 'requests under way at once', wholeNumber(1, 1000), 64)
    .option('-j, --json', 'print the figures as JSON')
    .addHelpText('after', examples('bench --url http://127.0.0.1:8888 --count 10000'))
    .action(lazy(() => import('../bench/bench.ts'), 'bench'));
}
