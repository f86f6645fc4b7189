import type { SystemFolder } from '@oribi/files';
import type { AssetSymbol, FeatureName, Genesis, PrivateKey } from '@oribi/protocol';
import type { LogLevel, NewChain } from '@oribi/relay';
import type { ConsensusName, NodeLayout } from '@oribi/testnet';

/** A size, genesis or feature set that is left out is the folder's own, or for a new chain the default. */
export interface SupervisorOptions {
  readonly dataDir: string;
  /** Node k listens on `port + k`, and the supervisor on the next one. With 0, each takes any free port. */
  readonly port: number;
  /** Of the nodes. The supervisor always listens on loopback. */
  readonly host?: string;
  readonly allowedHosts?: readonly string[];
  /** Addresses and ranges that may steer a node, beside loopback. */
  readonly allowSteering?: readonly string[];
  /** A chain as a fresh nodeos has it, with `eosio` as its one producer. */
  readonly bare?: boolean;
  readonly producers?: number;
  readonly relays?: number;
  /** Any topology, in place of a full mesh of that size. */
  readonly layout?: readonly NodeLayout[];
  readonly genesis?: Genesis;
  /** Beside each producer's own key and the development key. Boot needs the genesis's. They are never stored. */
  readonly signingKeys?: readonly PrivateKey[];
  readonly withoutFeatures?: readonly FeatureName[];
  readonly consensus?: ConsensusName;
  /** A producer signs no block while no other finalizer has voted for this long. */
  readonly productionPauseVoteTimeoutMs?: number;
  /** Every node serves /v1/oribi/faucet. */
  readonly faucet?: boolean;
  /** The standard contracts, in place of our bios. */
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
  /** Removes the folder's chain first. */
  readonly fresh?: boolean;
  readonly logLevel?: LogLevel;
  /** For each node. */
  readonly stateCacheMb?: number;
  readonly retainBlocks?: number;
  /** The dashboard's files, for the supervisor and every node to serve. */
  readonly pageFolder?: string;
  /** For a new folder, in place of one booted for the layout's producers. */
  readonly chain?: Required<NewChain>;
  /** What one node starts from on an empty disk, if not the cluster's chain. */
  readonly chainFor?: (node: string) => NewChain | undefined;
  /** These nodes stay down until they are started. */
  readonly late?: readonly string[];
  /** A script that calls `runChild`. The default is where the bundle puts process/main.ts. */
  readonly childEntry?: string;
  /** Asked at each start of each node, for the hooks of `childEntry`. */
  readonly dataFor?: (node: string) => unknown;
}
