import { isIP } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import { NO_CHAIN, noEffect, worksOn } from '../frame/flags.ts';
import { examples } from '../frame/help.ts';
import { lazy } from '../frame/lazy.ts';
import { wholeNumber } from '../frame/option-values.ts';
import { listed, notEmpty, TESTNET_GROUP } from './testnet.ts';

function imageName(text: string): string {
  if (/^[a-z\d][\w.:/@-]*$/i.test(text)) return text;
  throw new InvalidArgumentError("It takes an image's name, such as registry.example.test/oribi:1.");
}

function address(text: string): string {
  if (isIP(text) && !text.includes('%')) return text;
  throw new InvalidArgumentError('It takes an IP address, such as 0.0.0.0; a name goes to --allow-host.');
}

function hostNames(text: string, earlier?: readonly string[]): string[] {
  const names = listed(text, earlier);
  if (names.length > 0 && names.every((name) => /^(\*|\*?[\w.-]{1,253})$/.test(name))) return names;
  throw new InvalidArgumentError('It takes a host name without a port, such as chain.example.test or *.example.test.');
}

const makesNoSecret = (flags: Record<string, unknown>): boolean => !flags.private && !flags.faults && !flags.signingKey;

export function generateCommands(program: Command): void {
  const generate = worksOn(NO_CHAIN, program.command('generate'))
    .helpGroup(TESTNET_GROUP)
    .description('write a testnet for Docker Compose or Kubernetes');
  const declare = (made: Command): Command => {
    noEffect(made, ['secrets'], 'without --private, --faults or --signing-key there are none', makesNoSecret);
    return noEffect(made, ['force'], 'without -o no file is written', ({ output, schedule }) => !output && !schedule);
  };
  const command = (name: string, description: string): Command =>
    declare(generate.command(name))
      .description(description)
      .option('--producers <count>', 'from 1 to 21', wholeNumber(1, 21), 4)
      .option('--relays <count>', 'from 0 to 26', wholeNumber(0, 26), 2)
      .option('--host <address>', 'where clients reach it; 0.0.0.0 opens it to other machines', address, '127.0.0.1')
      .option('--allow-host <name>', 'also answer to this host name; repeats', hostNames)
      .option('--consensus <protocol>', 'dpos or savanna (default: dpos)', notEmpty)
      .option('--genesis <file>', "a genesis.json, in place of nodeos's default", notEmpty)
      .option('--signing-key <file>', "the private key of that genesis's initial_key", notEmpty)
      .option('--private', 'make keys of its own, a secret that peers must know, and a token')
      .option('--faucet', 'give anyone an account and tokens, at a bounded rate')
      .option('--faults', 'make a token with which "partition", "heal" and "run --on" steer it')
      .option('--secrets <folder>', 'where the secrets are kept (default: oribi-secrets, beside the file)', notEmpty)
      .option('--schedule <file>', 'also save the data of the setprods that schedules these producers', notEmpty)
      .option('-o, --output <file>', 'save it as a new file, in place of printing it', notEmpty)
      .option('--force', 'replace that file if it is there');
  const port = wholeNumber(1, 65_535);

  command('compose', 'a compose file, with a service for each node')
    .option('--port <number>', 'of the first node; the others follow it', port, 8888)
    .option('--image <name>', 'the image to run (default: compose builds one from this copy of Oribi)', imageName)
    .addHelpText(
      'after',
      examples(
        'generate compose --producers 7 --output compose.yaml',
        'generate compose --private --faucet --host 0.0.0.0 --output compose.yaml',
      ),
    )
    .action(lazy(() => import('../testnet/generate.ts'), 'generateCompose'));
  command('kubernetes', 'manifests, with a StatefulSet and a Service for each node')
    .option('--port <number>', 'of the Service for clients', port, 8888)
    .option('--image <name>', 'the image to run', imageName, `oribi:${program.version()}`)
    .addHelpText('after', examples('generate kubernetes --producers 21 --image registry.example.test/oribi:1'))
    .action(lazy(() => import('../testnet/generate.ts'), 'generateKubernetes'));
}
