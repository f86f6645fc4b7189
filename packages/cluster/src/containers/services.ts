// What compose and Kubernetes share: one container a node, and the variables that it runs on.
import { type ClusterSize, fullMesh, type NodeLayout } from '@oribi/testnet';

// As in the Dockerfile.
export const CONTAINER_PORT = 8888;
export const CONTAINER_DATA_DIR = '/data';
export const CONTAINER_USER_ID = 1000;

export const HEALTH_PATH = '/v1/oribi/health';

export interface Service {
  /** A DNS label, which is the name that the others dial. */
  readonly host: string;
  readonly role: NodeLayout['role'];
  readonly variables: Readonly<Record<string, string>>;
}

export interface Naming {
  readonly hostPrefix?: string;
  /** Other names by which clients reach a node. */
  readonly aliases?: readonly string[];
}

/** Relays first. The first producer boots the chain, once all the others have said that they have none. */
export function servicesOf(size: ClusterSize, { hostPrefix = '', aliases = [] }: Naming = {}): Service[] {
  const hostOf = (name: string): string => hostPrefix + name.replaceAll('.', '-');
  return fullMesh(size).map(({ name, role, peers }, index) => ({
    host: hostOf(name),
    role,
    variables: {
      ORIBI_NAME: name,
      ...(role === 'producer' && { ORIBI_PRODUCER: name }),
      ...(index === size.relays && { ORIBI_BOOT: String(size.producers) }),
      ORIBI_ALLOW_HOST: [hostOf(name), ...aliases].join(' '),
      ORIBI_PEER: peers.map((peer) => `http://${hostOf(peer)}:${CONTAINER_PORT}`).join(' '),
    },
  }));
}
