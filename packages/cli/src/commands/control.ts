import { Argument, type Command } from 'commander';
import { HTTP_FLAGS, NODE, noEffect, type Subject, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';
import { dataDirOption, TESTNET_GROUP, tokenOption } from './testnet.ts';

/** Their work holds `-u` against the testnet's own nodes. */
const TESTNET: Subject = {
  uses: (name) => name === 'url' || name === 'timeout',
  reason: 'works on the testnet in --data-dir, not through a node',
};
const LOG_FILES: Subject = { uses: (name) => name === 'url', reason: 'reads the files in --data-dir' };

const namesNode = (_: unknown, { parent }: Command): boolean => parent?.getOptionValueSource('url') === 'cli';

export function controlCommands(program: Command): void {
  const command = (name: string, description: string, subject = TESTNET): Command =>
    worksOn(subject, program.command(name))
      .helpGroup(TESTNET_GROUP)
      .description(description)
      .addOption(dataDirOption());

  const onLinks = (name: string, description: string): Command => {
    const made = command(name, description, NODE).addOption(tokenOption('steer the separate nodes at -u, with this'));
    noEffect(made, ['dataDir'], 'with --token-file the nodes at -u are steered', ({ tokenFile }) => tokenFile);
    const hasNoToken = ({ tokenFile }: Record<string, unknown>): boolean => !tokenFile && !process.env.ORIBI_TOKEN;
    return noEffect(made, HTTP_FLAGS, `"${name}" ${TESTNET.reason}`, hasNoToken);
  };

  const status = command('status', 'show every node, and why the chain has halted or finality has stalled', NODE)
    .option('-j, --json', 'print the result as JSON')
    .option('--check', 'exit with 1 unless the chain is live')
    .addHelpText('after', examples('status', 'status --check', '-u http://127.0.0.1:9000 status'))
    .action(lazy(() => import('../testnet/status.ts'), 'showStatus'));
  noEffect(status, ['dataDir'], 'with -u only that node is asked', namesNode);
  noEffect(status, HTTP_FLAGS, 'without -u no node is asked', (options, command) => !namesNode(options, command));
  command('stop', 'stop some nodes, or with no name the whole testnet')
    .argument('[nodes...]')
    .option('--kill', 'with SIGKILL, as in a crash')
    .option('--wipe', 'and remove their data, so that they must get the chain from their peers')
    .addHelpText('after', examples('stop producer.a producer.b', 'stop relay.a --kill', 'stop'))
    .action(lazy(() => import('../testnet/control.ts'), 'stopNodes'));
  command('start', 'start nodes that were stopped')
    .argument('[nodes...]', '(default: all of them)')
    .action(lazy(() => import('../testnet/control.ts'), 'startNodes'));
  onLinks('partition', 'cut the links between groups of nodes, until heal')
    .argument('<groups...>', 'each is names joined by commas; the nodes that are not named form one more')
    .option('--one-way', 'only what the first group sends to the second is lost')
    .addHelpText('after', examples('partition producer.a,producer.b', 'partition producer.a relay.a --one-way'))
    .action(lazy(() => import('../testnet/control.ts'), 'partition'));
  onLinks('heal', 'end every partition, delay and loss').action(lazy(() => import('../testnet/control.ts'), 'heal'));
  const change = (name: string, description: string, work: keyof typeof import('../testnet/producers.ts')): Command =>
    command(name, description)
      .option('-j, --json', "print the testnet's status afterwards, as JSON")
      .action(lazy(() => import('../testnet/producers.ts'), work));
  change('add', 'add a node to the running testnet; a producer also joins the schedule', 'addNode')
    .addArgument(new Argument('<role>').choices(['producer', 'relay']))
    .argument('[name]', '(default: the next that is free, such as producer.e)')
    .addHelpText('after', examples('add producer', 'add relay standby'));
  change('remove', 'remove a node and its data; a producer first leaves the schedule', 'removeNode').argument('<node>');
  change('rotate', 'give a producer a new signing key', 'rotateKey').argument('<producer>');
  change('failover', "have a relay sign a producer's blocks, in place of the node that does", 'failOver')
    .argument('<producer>')
    .argument('<standby>', 'a relay that is running')
    .addHelpText('after', examples('failover producer.b relay.a'));
  command('logs', "print the nodes' logs, in order of time", LOG_FILES)
    .argument('[nodes...]', '(default: all of them)')
    .option('-f, --follow', 'go on printing as they grow')
    .option('--lines <count>', 'print this many of the latest', wholeNumber(0, 1_000_000), 200)
    .option('-j, --json', 'print each entry as JSON')
    .action(lazy(() => import('../testnet/logs.ts'), 'showLogs'));
}
