import { realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import {
  composeFile,
  envFiles,
  kubernetesFile,
  kubernetesSecrets,
  scheduleFile,
  secretsOf,
  type TestnetOptions,
} from '@oribi/cluster/containers';
import { readGenesisFile } from '@oribi/files';
import { OribiError } from '@oribi/protocol';
import { fullMesh, parseConsensus } from '@oribi/testnet';
import { checkWritable, saveFile, writing } from '../frame/output-file.ts';
import { note, print, warn } from '../frame/terminal.ts';
import { SecretsFolder } from './secrets-folder.ts';
import { readSigningKeys } from './signing-keys.ts';

/** A checkout or the installed package. Either holds the Dockerfile, and is a context for it. */
const PACKAGE_FOLDER = join(import.meta.dirname, '..');
const SECRETS_FOLDER = 'oribi-secrets';

interface GenerateFlags {
  readonly producers: number;
  readonly relays: number;
  readonly port: number;
  readonly host: string;
  readonly allowHost?: readonly string[];
  readonly consensus?: string;
  readonly genesis?: string;
  readonly signingKey?: string;
  readonly private?: boolean;
  readonly faucet?: boolean;
  readonly faults?: boolean;
  readonly secrets?: string;
  readonly schedule?: string;
  readonly image?: string;
  readonly output?: string;
  readonly force?: boolean;
}

/** The file that a team may share, and by name those that go beside the secrets. */
type Render = (testnet: TestnetOptions, secretsFolder: string) => [yaml: string, secret: Record<string, string>];

const folderOf = (output: string | undefined): string =>
  output && !output.startsWith('/dev/') ? dirname(output) : '.';

const withSlashes = (path: string): string => path.replaceAll(sep, '/') || '.';

/** Compose reads a path from the file's own folder. Within one project it is relative, so the file can be shared. */
function buildContext(output = '.'): string {
  const folder = writing(output, () => realpathSync(folderOf(output)));
  const isInProject = !relative('.', PACKAGE_FOLDER).startsWith('..');
  return isInProject ? withSlashes(relative(folder, PACKAGE_FOLDER)) : PACKAGE_FOLDER;
}

/** The flags that shape the file. A path is left out, since it may hold anything, and `--signing-key` may be a key. */
function headingOf(kind: string, flags: GenerateFlags): string {
  const { producers, relays, port, image, host, allowHost = [] } = flags;
  const words = [
    `--producers ${producers} --relays ${relays} --port ${port}`,
    image && `--image ${image}`,
    host !== '127.0.0.1' && `--host ${host}`,
    ...allowHost.map((name) => `--allow-host '${name}'`),
    flags.consensus && `--consensus ${parseConsensus(flags.consensus)}`,
    flags.genesis && '--genesis FILE',
    flags.signingKey && '--signing-key FILE',
    flags.secrets && '--secrets FOLDER',
    ...(['private', 'faucet', 'faults'] as const).map((name) => flags[name] && `--${name}`),
  ];
  return `# Written by: oribi generate ${kind} ${words.filter(Boolean).join(' ')}\n`;
}

function checkDestination(file: string | undefined, force = false): void {
  if (file === undefined) return;
  if (!force && writing(file, () => statSync(file, { throwIfNoEntry: false })?.isFile()))
    throw new OribiError('already_exists', `${file} exists: give another name, or add --force to replace it`);
  checkWritable(file);
}

function generate(kind: string, flags: GenerateFlags, render: Render): void {
  const { producers, relays, host, output, schedule, faucet: hasFaucet } = flags;
  for (const file of [output, schedule]) checkDestination(file, flags.force);
  const consensus = parseConsensus(flags.consensus ?? 'dpos');
  const genesis = flags.genesis === undefined ? undefined : readGenesisFile(flags.genesis);
  const [genesisKey] = readSigningKeys(flags.signingKey ? [flags.signingKey] : []);
  const folder = new SecretsFolder(flags.secrets ?? join(folderOf(output), SECRETS_FOLDER));
  const access = { isPrivate: flags.private, hasToken: flags.faults, hasFaucet, consensus, genesis, genesisKey };
  const secrets = secretsOf(fullMesh(flags), access, folder);
  const testnet = { producers, relays, host, allowedHosts: flags.allowHost, consensus, genesis, hasFaucet, secrets };
  const [yaml, secretFiles] = render(testnet, withSlashes(relative(resolve(folderOf(output)), resolve(folder.path))));

  if (Object.keys(secretFiles).length > 0) {
    folder.save(secretFiles);
    note(`the secrets are in ${folder.path} (${folder.madeCount} new, ${folder.keptCount} kept); keep a copy of it`);
  }
  const text = headingOf(kind, flags) + yaml;
  if (output) save(output, text);
  else print(text.trimEnd());
  if (schedule) save(schedule, scheduleFile(producers, secrets));
  if (!flags.private && !/^(127\.|::1$)/.test(host))
    warn(`whoever reaches ${host} can use this testnet's keys, which everyone knows; --private makes its own`);
}

function save(file: string, text: string): void {
  saveFile(file, text);
  note(`wrote ${file}`);
}

export function generateCompose(flags: GenerateFlags): void {
  generate('compose', flags, (testnet, secretsFolder) => {
    const source = flags.image ? { image: flags.image } : { build: buildContext(flags.output) };
    return [composeFile({ ...testnet, port: flags.port, source, secretsFolder }), envFiles(testnet)];
  });
}

export function generateKubernetes(flags: GenerateFlags & { readonly image: string }): void {
  generate('kubernetes', flags, (testnet) => {
    const secrets = kubernetesSecrets(testnet);
    const yaml = kubernetesFile({ ...testnet, port: flags.port, image: flags.image });
    return [yaml, Object.fromEntries(secrets ? [['secrets.yaml', secrets] as const] : [])];
  });
}
