import type { Command } from 'commander';
import { NO_CHAIN, worksOn } from '../frame/flags.ts';

const print = async (text: string): Promise<void> => (await import('../frame/terminal.ts')).print(text);

/** Scripts that were written for cleos ask this first. */
export function versionCommands(program: Command): void {
  const short = `v${program.version()}`;
  const version = program.command('version').helpGroup('This command:').description("show this command's version");
  worksOn(NO_CHAIN, version);
  version
    .command('client', { isDefault: true })
    .description('the version alone')
    .action(() => print(short));
  version
    .command('full')
    .description('with the Node.js and the system that it runs on')
    .action(() => print(`${short}-node${process.versions.node}-${process.platform}-${process.arch}`));
}
