// What compose and Kubernetes share: one container a node, and the variables that it runs on.
import { defaultGenesis, type Genesis, genesisToJson } from '@oribi/protocol';
import { type ClusterSize, type ConsensusName, fullMesh, type NodeLayout } from '@oribi/testnet';
import { bootFinalizersOf, bootKeysOf, NO_SECRETS, type Secrets, secretVariables } from './secrets.ts';

// As in the Dockerfile.
export const CONTAINER_PORT = 8888;
export const CONTAINER_DATA_DIR = '/data';
export const CONTAINER_USER_ID = 1000;

export interface Service {
  /** A DNS label, which is the name that the others dial. */
  readonly host: string;
  readonly role: NodeLayout['role'];
  readonly variables: Readonly<Record<string, string>>;
  /** These never go into the file that a team shares. */
  readonly secretVariables: Readonly<Record<string, string>>;
}

export interface Naming {
  readonly hostPrefix?: string;
  /** Other names by which clients reach a node. */
  readonly aliases?: readonly string[];
}

export interface TestnetOptions extends ClusterSize {
  /** The address at which clients reach it. */
  readonly host?: string;
  /** More names that every node answers to. */
  readonly allowedHosts?: readonly string[];
  readonly genesis?: Genesis;
  readonly consensus?: ConsensusName;
  readonly hasFaucet?: boolean;
  readonly secrets?: Secrets;
}

/** Undefined for nodeos's default. */
function genesisOf({ genesis, secrets }: TestnetOptions): Genesis | undefined {
  return secrets?.bootKey ? { ...(genesis ?? defaultGenesis()), initial_key: secrets.bootKey.publicKey } : genesis;
}

/**
 * Relays first. The first producer boots the chain, once all the others have said that they have none. The faucet is on
 * the nodes that clients use.
 */
export function servicesOf(options: TestnetOptions, { hostPrefix = '', aliases = [] }: Naming = {}): Service[] {
  const { producers, relays, allowedHosts = [], secrets = NO_SECRETS } = options;
  const hostOf = (name: string): string => hostPrefix + name.replaceAll('.', '-');
  const [genesis, bootKeys] = [genesisOf(options), bootKeysOf(secrets, options.hasFaucet)];
  const bootFinalizers = bootFinalizersOf(secrets);
  return fullMesh(options).map(({ name, role, peers }, index) => {
    const boots = index === relays;
    const hasFaucet = options.hasFaucet === true && (role === 'relay' || relays === 0);
    return {
      host: hostOf(name),
      role,
      variables: {
        ORIBI_NAME: name,
        ...(role === 'producer' && { ORIBI_PRODUCER: name }),
        ...(boots && { ORIBI_BOOT: String(producers) }),
        ...(boots && bootKeys && { ORIBI_BOOT_KEY: bootKeys }),
        ...(boots && options.consensus === 'savanna' && { ORIBI_CONSENSUS: options.consensus }),
        ...(boots && bootFinalizers && { ORIBI_BOOT_FINALIZER: bootFinalizers }),
        ...(hasFaucet && { ORIBI_FAUCET: 'true' }),
        ORIBI_ALLOW_HOST: [hostOf(name), ...aliases, ...allowedHosts].join(' '),
        ORIBI_PEER: peers.map((peer) => `http://${hostOf(peer)}:${CONTAINER_PORT}`).join(' '),
        ...(genesis && { ORIBI_GENESIS: JSON.stringify(genesisToJson(genesis)) }),
      },
      secretVariables: secretVariables(secrets, { name, boots, hasFaucet }),
    };
  });
}

export const hasSecrets = ({ secretVariables }: Service): boolean => Object.keys(secretVariables).length > 0;
