// The contracts that come with Oribi, as bytes. Their sources are in assembly/ and their ABIs in abi/. The build
// compiles them into build/embedded.ts, and each is unpacked from there when it is first used.
import { abiCodec, abiFromJson, type AbiJson, encode, fromHex } from '@oribi/protocol';
import { embedded } from '../build/embedded.ts';

export type ContractName =
  'boot' | 'bios' | 'biosLegacy' | 'biosSavanna' | 'token' | 'msig' | 'helloCode' | 'helloTarget';

export interface Contract {
  readonly wasm: Uint8Array;
  /** Packed, as `setabi` takes it. */
  readonly abi: Uint8Array;
  readonly abiJson: AbiJson;
}

const built: Readonly<Record<string, { wasmHex: string; abiText: string }>> = embedded;

function unpackedOnUse(name: ContractName): Contract {
  let wasm: Uint8Array | undefined;
  let abi: Uint8Array | undefined;
  let abiJson: AbiJson | undefined;
  return {
    get wasm() {
      return (wasm ??= fromHex(built[name]!.wasmHex));
    },
    get abi() {
      return (abi ??= encode(abiCodec, abiFromJson(JSON.parse(built[name]!.abiText))));
    },
    get abiJson() {
      return (abiJson ??= JSON.parse(built[name]!.abiText) as AbiJson);
    },
  };
}

/**
 * Our contracts, compiled. `boot` and `biosLegacy` need only PREACTIVATE_FEATURE; `bios` also needs
 * WTMSIG_BLOCK_SIGNATURES, and `biosSavanna` SAVANNA; the others need no feature.
 *
 * @example
 * nativeAction('setcode', { account: 'eosio.token', vmtype: 0, vmversion: 0, code: contracts.token.wasm }, level);
 */
export const contracts: Readonly<Record<ContractName, Contract>> = {
  boot: unpackedOnUse('boot'),
  bios: unpackedOnUse('bios'),
  biosLegacy: unpackedOnUse('biosLegacy'),
  biosSavanna: unpackedOnUse('biosSavanna'),
  token: unpackedOnUse('token'),
  msig: unpackedOnUse('msig'),
  helloCode: unpackedOnUse('helloCode'),
  helloTarget: unpackedOnUse('helloTarget'),
};
