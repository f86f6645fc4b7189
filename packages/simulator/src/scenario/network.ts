import type { SystemFolder } from '@oribi/files';
import type { AssetSymbol } from '@oribi/protocol';
import type { ConsensusName, NodeLayout } from '@oribi/testnet';

/** The network that a scenario begins with. */
export interface NetworkPlan {
  readonly layout: readonly NodeLayout[];
  readonly otherGenesis: readonly string[];
  readonly down: readonly string[];
  readonly diskLatencyMs: number;
  readonly consensus: ConsensusName;
  readonly system?: SystemFolder;
  readonly coreSymbol: AssetSymbol;
}
