import { chainConfigCodec, type Checksum256, decode, encode, type Name, Reader, refuse, Writer } from '@oribi/protocol';
import { checkWasmLimits, type PrivilegedHost, type ResourceLimits, wasmLimitsCodec } from '@oribi/vm';
import { preactivateFeature } from '../block/features.ts';
import { type Announcer, proposeFinalizers, proposeProducers } from '../block/schedule.ts';
import { checkChainConfig } from '../check-config.ts';
import { updateResourceTotals } from '../resources/totals.ts';
import type { State } from '../state/state.ts';
import type { TransactionContext } from '../transaction/context.ts';
import { packParameters, setParameters } from './parameters.ts';

const WASM_PARAMETERS_VERSION = 0;

/** What only a privileged contract may do. */
export class Privileges implements PrivilegedHost {
  constructor(private readonly context: TransactionContext) {}

  private get writable(): State {
    if (this.context.mode === 'read-only')
      refuse('wasm_execution_error', "a read-only transaction cannot change the chain's settings");
    return this.context.state;
  }

  private get announcer(): Announcer {
    return { ...this.context.block, state: this.writable };
  }

  isPrivileged(account: Name): boolean {
    return this.context.state.account(account).isPrivileged;
  }

  setPrivileged(account: Name, isPrivileged: boolean): void {
    this.writable.updateAccount(account, { isPrivileged });
  }

  resourceLimits(account: Name): ResourceLimits {
    return this.context.state.account(account).limits;
  }

  setResourceLimits(account: Name, limits: ResourceLimits): void {
    const state = this.writable;
    const wrong = [limits.ramBytes, limits.netWeight, limits.cpuWeight].find((limit) => limit < -1n);
    if (wrong !== undefined)
      refuse('wasm_execution_error', `a resource limit is ${wrong}, and must be -1 (none) or more`);
    const earlier = state.account(account).limits;
    updateResourceTotals(state, earlier, limits, this.context.block.isValidating);
    state.updateAccount(account, { limits });
    if (earlier.ramBytes < 0n || limits.ramBytes < earlier.ramBytes) this.context.watchQuota(account);
  }

  preactivateFeature(digest: Checksum256): void {
    preactivateFeature(this.writable, digest, this.context.block.isValidating);
  }

  proposeProducers(format: bigint, packedProducers: Uint8Array): number {
    const { version, proposed } = proposeProducers(this.announcer, format, packedProducers);
    this.context.propose(proposed);
    return version;
  }

  proposeFinalizers(format: bigint, packedPolicy: Uint8Array): void {
    this.context.propose(proposeFinalizers(this.announcer, format, packedPolicy));
  }

  blockchainParameters(): Uint8Array {
    return encode(chainConfigCodec, this.context.state.config);
  }

  setBlockchainParameters(packed: Uint8Array): void {
    const state = this.writable;
    const config = decode(chainConfigCodec, packed);
    checkChainConfig(config);
    state.updateGlobals({ config });
  }

  parameters(packedIds: Uint8Array): Uint8Array {
    return packParameters(this.context.state, packedIds);
  }

  setParameters(packed: Uint8Array): void {
    setParameters(this.writable, packed);
  }

  wasmParameters(): Uint8Array {
    const writer = new Writer().uint32(WASM_PARAMETERS_VERSION);
    wasmLimitsCodec.write(writer, this.context.state.globals.wasmLimits);
    return writer.finish();
  }

  setWasmParameters(packed: Uint8Array): void {
    const state = this.writable;
    const reader = new Reader(packed);
    const version = reader.uint32();
    if (version !== WASM_PARAMETERS_VERSION)
      refuse('wasm_config_unknown_version', `there is no version ${version} of the WebAssembly parameters`);
    const wasmLimits = wasmLimitsCodec.read(reader);
    checkWasmLimits(wasmLimits);
    state.updateGlobals({ wasmLimits });
  }
}
