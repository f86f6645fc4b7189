import { type Checksum256, decodeNative, refuse, sha256Hex } from '@oribi/protocol';
import { validateContract } from '@oribi/vm';
import type { RunningAction } from '../host/running-action.ts';
import { RAM_BYTES } from '../ram.ts';
import type { Code } from '../state/records.ts';
import type { State } from '../state/state.ts';

const FUEL_PER_VALIDATED_BYTE = 20;

/** Accounts that run the same code share one copy. Returns its size. */
function countUser(state: State, hash: Checksum256, step: 1 | -1, first?: Omit<Code, 'accountCount'>): number {
  const code = state.records.codes.get(hash) ?? { ...first!, wasm: Uint8Array.from(first!.wasm), accountCount: 0 };
  const accountCount = code.accountCount + step;
  if (accountCount === 0) state.records.codes.delete(hash);
  else state.records.codes.set(hash, { ...code, accountCount });
  return code.wasm.length;
}

export function setCode(context: RunningAction): void {
  const { state } = context;
  const { account, vmtype, vmversion, code } = decodeNative('setcode', context.action.data);
  context.requireAuth(account);
  if (vmtype !== 0) refuse('invalid_contract_vm_type', `vmtype is ${vmtype}, and must be 0`);
  if (vmversion !== 0) refuse('invalid_contract_vm_version', `vmversion is ${vmversion}, and must be 0`);

  const codeHash = code.length > 0 ? sha256Hex(code) : undefined;
  context.fuel.burn(code.length * FUEL_PER_VALIDATED_BYTE);
  if (codeHash)
    validateContract(code, { limits: state.globals.wasmLimits, hasFeature: (name) => state.hasFeature(name) });
  const earlier = state.account(account);
  if (earlier.codeHash === codeHash) {
    // Deployment scripts match on the first of these.
    refuse(
      'set_exact_code',
      codeHash ? 'contract is already running this version of code' : `${account} has no code to clear`,
    );
  }

  const earlierBytes = earlier.codeHash ? countUser(state, earlier.codeHash, -1) : 0;
  if (codeHash) countUser(state, codeHash, 1, { wasm: code, firstBlockUsed: context.blockNumber });
  state.updateAccount(account, { codeHash, codeSequence: earlier.codeSequence + 1, codeUpdatedMs: context.timeMs });
  if (code.length !== earlierBytes) context.billRam(account, (code.length - earlierBytes) * RAM_BYTES.perCodeByte);
}

/** The chain keeps an ABI as it comes, unread: only the API looks inside. */
export function setAbi(context: RunningAction): void {
  const { state } = context;
  const { account, abi } = decodeNative('setabi', context.action.data);
  context.requireAuth(account);
  const earlierBytes = state.records.abis.get(account)?.length ?? 0;
  if (abi.length > 0) state.records.abis.set(account, Uint8Array.from(abi));
  else state.records.abis.delete(account);
  state.updateAccount(account, { abiSequence: state.account(account).abiSequence + 1 });
  if (abi.length !== earlierBytes) context.billRam(account, abi.length - earlierBytes);
}
