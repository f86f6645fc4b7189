import { Supervisor } from '@oribi/cluster';
import { readGenesisFile, readSystemFolder, type SystemFolder } from '@oribi/files';
import { DEV_PRIVATE_KEY, DEV_PUBLIC_KEY, formatPublicKey, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { LogLevel } from '@oribi/relay';
import { describeSystem, parseConsensus, parseCoreSymbol, parseFeatureName } from '@oribi/testnet';
import { DEFAULT_URL } from '../frame/default-url.ts';
import { type Part, print, styled } from '../frame/terminal.ts';
import { narrate } from './narrate.ts';
import { PAGE_FOLDER } from './page-folder.ts';
import { onStopSignal } from './signals.ts';
import { readSigningKeys } from './signing-keys.ts';

export interface ChainFlags {
  readonly port: number;
  readonly host: string;
  readonly dataDir: string;
  readonly allowHost?: readonly string[];
  readonly allowSteering?: readonly string[];
  readonly bare?: boolean;
  readonly genesis?: string;
  readonly signingKey?: readonly string[];
  readonly withoutFeature?: readonly string[];
  readonly consensus?: string;
  readonly productionPauseVoteTimeoutMs?: number;
  readonly system?: string;
  readonly coreSymbol?: string;
  readonly faucet?: boolean;
  readonly logLevel: LogLevel;
  readonly stateCacheMb?: number;
  readonly retainBlocks?: number;
}

interface UpFlags extends ChainFlags {
  readonly producers?: number;
  readonly relays?: number;
  readonly fresh?: boolean;
}

/** How this user calls the command on that node: `npm start` runs in a checkout, where it is not on the path. */
function commandFor(url: string): string {
  const { npm_package_name: project, npm_command: npmCommand } = process.env;
  const command = project === 'oribi' ? 'scripts/oribi' : npmCommand ? 'npx oribi' : 'oribi';
  return url === DEFAULT_URL ? command : `${command} -u ${url}`;
}

function printWelcome(cluster: Supervisor, hasFaucet = false, system?: SystemFolder): void {
  const { nodes, chainId, genesis, isNewChain, folder, control, coreSymbol } = cluster;
  const row = (label: string, ...parts: Part[]): void => print('  ', label.padEnd(13), ...parts);
  print(
    styled('bold', 'Oribi is up'),
    isNewChain ? ', with a new chain in ' : ', going on with the chain in ',
    folder.path,
  );
  print();
  for (const { name, url } of nodes) row(name, styled('cyan', url));
  print();
  row('chain id', chainId);
  const command = commandFor(nodes[0]!.url);
  const publicKey = formatPublicKey(genesis.initial_key);
  if (publicKey === DEV_PUBLIC_KEY) {
    row('public key', publicKey, styled('dim', '  (of eosio; everyone knows it)'));
    row('private key', DEV_PRIVATE_KEY);
  } else {
    row('public key', publicKey, styled('dim', '  (of eosio, from the genesis)'));
    row('private key', 'yours; to sign as eosio, put it in a wallet with "oribi wallet import"');
  }
  if (system) row('contracts', describeSystem(system));
  row('dashboard', styled('cyan', control.pageUrl));
  if (hasFaucet) row('faucet', `${command} faucet NAME PUBLIC_KEY`);
  // A bare chain has no token until its user deploys one.
  const isBare = nodes.some(({ name }) => name === SYSTEM_ACCOUNT);
  row('try', isBare ? `${command} get info` : `${command} transfer eosio eosio.msig "1 ${coreSymbol.code}" hello`);
  print();
  print(styled('dim', 'Transactions, forks and trouble show below. Ctrl-C stops every node.'));
}

export async function up(flags: UpFlags): Promise<void> {
  const { genesis, withoutFeature, allowHost, signingKey, coreSymbol, ...plain } = flags;
  const system = flags.system === undefined ? undefined : readSystemFolder(flags.system);
  const cluster = new Supervisor({
    ...plain,
    allowedHosts: allowHost,
    pageFolder: PAGE_FOLDER,
    genesis: genesis === undefined ? undefined : readGenesisFile(genesis),
    signingKeys: readSigningKeys(signingKey),
    consensus: flags.consensus === undefined ? undefined : parseConsensus(flags.consensus),
    withoutFeatures: withoutFeature?.map(parseFeatureName),
    system,
    coreSymbol: coreSymbol === undefined ? undefined : parseCoreSymbol(coreSymbol),
  });
  let isInterrupted = false;
  onStopSignal(() => {
    isInterrupted = true;
    void cluster.stop();
  });
  const beginAccount = narrate(cluster);
  await cluster.start().catch((error: unknown) => {
    if (!isInterrupted) throw error;
  });
  if (isInterrupted) return;
  printWelcome(cluster, flags.faucet, system);
  beginAccount();
}
