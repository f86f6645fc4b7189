import { type Contract, contracts } from '@oribi/contracts';
import {
  type Action,
  activeOf,
  type AssetSymbol,
  codecs,
  concatBytes,
  encode,
  type FeatureName,
  featureNamed,
  fromHex,
  type Name,
  nativeAction,
  parseAsset,
  type ProducerAuthority,
  producerAuthorityCodec,
  producerKeyCodec,
  type PublicKey,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { coreTokens, SUPPLY, TOKEN_CONTRACT as TOKEN } from '../system/core-token.ts';

const MSIG = 'eosio.msig';

function action(account: Name, name: Name, actor: Name, ...fields: Uint8Array[]): Action {
  return { account, name, authorization: [activeOf(actor)], data: concatBytes(...fields) };
}

const system = (name: Name, ...fields: Uint8Array[]): Action => action(SYSTEM_ACCOUNT, name, SYSTEM_ACCOUNT, ...fields);
const nameField = (name: Name): Uint8Array => encode(codecs.name, name);
const assetField = (text: string): Uint8Array => encode(codecs.asset, parseAsset(text));

function setCode(account: Name, { wasm }: Pick<Contract, 'wasm'>): Action {
  return nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code: wasm }, activeOf(account));
}

export function deploy(account: Name, contract: Pick<Contract, 'wasm' | 'abi'>): Action[] {
  return [setCode(account, contract), nativeAction('setabi', { account, abi: contract.abi }, activeOf(account))];
}

export function requestFeatures(features: readonly FeatureName[]): Action[] {
  return [
    setCode(SYSTEM_ACCOUNT, contracts.boot),
    ...features.map((name) => system('activate', fromHex(featureNamed(name).digest))),
  ];
}

export function newAccount(name: Name, key: PublicKey): Action {
  const owner = singleKeyAuthority(key);
  return nativeAction('newaccount', { creator: SYSTEM_ACCOUNT, name, owner, active: owner }, activeOf(SYSTEM_ACCOUNT));
}

export const createAccounts = (producers: readonly Name[], key: PublicKey): Action[] =>
  [TOKEN, MSIG, ...producers].map((name) => newAccount(name, key));

/** Before WTMSIG_BLOCK_SIGNATURES a producer has a bare key, and bios takes it so. */
export function proposeProducers(producers: readonly ProducerAuthority[], hasAuthorities: boolean): Action {
  if (hasAuthorities) return system('setprods', encode(codecs.list(producerAuthorityCodec), producers));
  const keys = producers.map(({ producer_name, authority }) => ({
    producer_name,
    block_signing_key: authority.keys[0]!.key,
  }));
  return system('setprods', encode(codecs.list(producerKeyCodec), keys));
}

function biosFor(features: readonly FeatureName[]): Contract {
  if (features.includes('SAVANNA')) return contracts.biosSavanna;
  return features.includes('WTMSIG_BLOCK_SIGNATURES') ? contracts.bios : contracts.biosLegacy;
}

/** A transaction each, so that they fit a genesis with small limits. */
export function installContracts(features: readonly FeatureName[], symbol: AssetSymbol): Action[][] {
  return [
    deploy(SYSTEM_ACCOUNT, biosFor(features)),
    [...deploy(MSIG, contracts.msig), system('setpriv', nameField(MSIG), Uint8Array.of(1))],
    [
      ...deploy(TOKEN, contracts.token),
      action(TOKEN, 'create', TOKEN, nameField(SYSTEM_ACCOUNT), assetField(coreTokens(SUPPLY.max, symbol))),
      action(
        TOKEN,
        'issue',
        SYSTEM_ACCOUNT,
        nameField(SYSTEM_ACCOUNT),
        assetField(coreTokens(SUPPLY.issued, symbol)),
        encode(codecs.string, 'boot'),
      ),
    ],
  ];
}
