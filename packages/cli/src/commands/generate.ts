import { type Command, InvalidArgumentError } from 'commander';
import { NO_CHAIN, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';
import { notEmpty, TESTNET_GROUP } from './testnet.ts';

function imageName(text: string): string {
  if (/^[a-z\d][\w.:/@-]*$/i.test(text)) return text;
  throw new InvalidArgumentError("It takes an image's name, such as registry.example.test/oribi:1.");
}

export function generateCommands(program: Command): void {
  const generate = worksOn(NO_CHAIN, program.command('generate'))
    .helpGroup(TESTNET_GROUP)
    .description('write a testnet for Docker Compose or Kubernetes');
  const command = (name: string, description: string): Command =>
    noEffect(generate.command(name), ['force'], 'without -o no file is written', ({ output }) => !output)
      .description(description)
      .option('--producers <count>', 'from 1 to 21', wholeNumber(1, 21), 4)
      .option('--relays <count>', 'from 0 to 26', wholeNumber(0, 26), 2)
      .option('-o, --output <file>', 'save it as a new file, in place of printing it', notEmpty)
      .option('--force', 'replace that file if it is there');
  const port = wholeNumber(1, 65_535);

  command('compose', 'a compose file, with a service for each node')
    .option('--port <number>', 'of the first node, on loopback; the others follow it', port, 8888)
    .option('--image <name>', 'the image to run (default: compose builds one from this copy of Oribi)', imageName)
    .addHelpText('after', examples('generate compose --producers 7 --output compose.yaml'))
    .action(lazy(() => import('../testnet/generate.ts'), 'generateCompose'));
  command('kubernetes', 'manifests, with a StatefulSet and a Service for each node')
    .option('--port <number>', 'of the Service for clients', port, 8888)
    .option('--image <name>', 'the image to run', imageName, `oribi:${program.version()}`)
    .addHelpText('after', examples('generate kubernetes --producers 21 --image registry.example.test/oribi:1'))
    .action(lazy(() => import('../testnet/generate.ts'), 'generateKubernetes'));
}
