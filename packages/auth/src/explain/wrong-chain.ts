import {
  ChainError,
  type Checksum256,
  formatPublicKey,
  type PackedTransaction,
  type PublicKey,
  recoverKey,
  type Signature,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { reachOf } from '../rules/reach.ts';
import type { AccountView } from '../view.ts';
import type { Cause, Explanation } from './explanation.ts';

const WELL_KNOWN_CHAINS: readonly (readonly [name: string, id: Checksum256])[] = [
  ['EOS', 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906'],
  ['Jungle 4', '73e4385a2708e6d7048834fbc1079f2fabb17b3c125b146af438971e90716c4d'],
  ['Jungle 3', '2a02a0053e5a8cf73a56ba0fda11e4d92e0238a4a2aa74fccf46d5a910746840'],
  ['WAX', '1064487b3cd1a897ce03ae5b6a865651747e2e152090f99c1d19d44e01aea5a4'],
  ['the WAX testnet', 'f16b1833c747c43682f4386fca9cbb327929334a762755ebec17f6f23c9b8a12'],
  ['Telos', '4667b205c6838ef70ff7988f6e8257e8be0e1284a2f59699054a018f743b1d11'],
  ['the Telos testnet', '1eaa0824707c8c16bd25145493bf062aecddfeb56c736f6ba6397f3195f33c9f'],
  ['the all-zero chain id', ZERO_CHECKSUM],
];

const SIGNATURE_CAUSES: readonly Cause[] = ['weight-short', 'wait-short', 'wrong-permission-key'];

/** Each costs a key recovery for every well-known chain, and anyone can ask for a refusal. */
const MAX_SIGNATURES_TRIED = 2;

function signerOf(signature: Signature, digest: Uint8Array): PublicKey | undefined {
  try {
    return recoverKey(signature, digest);
  } catch (error) {
    if (error instanceof ChainError) return undefined;
    throw error;
  }
}

/** Blames the chain id instead, if a signature that is of no use here would under another id come from a key that is. */
export function orWrongChain(
  explanation: Explanation,
  view: AccountView,
  packed: PackedTransaction,
  chainId: Checksum256,
  signers: readonly PublicKey[],
): Explanation {
  if (!SIGNATURE_CAUSES.includes(explanation.cause)) return explanation;
  const declared = packed.transaction.actions.flatMap(({ authorization }) => authorization);
  const useful = new Set(reachOf(view, declared).keys);
  const strays = packed.signatures.filter((_, index) => !useful.has(signers[index]!)).slice(0, MAX_SIGNATURES_TRIED);
  for (const signature of strays) {
    for (const [name, id] of WELL_KNOWN_CHAINS) {
      const key = signerOf(signature, packed.signingDigest(id));
      if (!key || !useful.has(key)) continue;
      const summary =
        `the right key, ${formatPublicKey(key)}, signed for the wrong chain: for ${name} (${id}). ` +
        `Set the client's chain id to ${chainId} and sign again`;
      return { ...explanation, cause: 'wrong-chain', summary };
    }
  }
  return explanation;
}
