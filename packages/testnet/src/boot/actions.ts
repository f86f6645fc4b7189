import { type Contract, contracts } from '@oribi/contracts';
import {
  type Action,
  activeOf,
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
import { producerAuthorityOf } from './producers.ts';

const TOKEN = 'eosio.token';
const MSIG = 'eosio.msig';
const MAX_SUPPLY = '10000000000.0000 SYS';
const ISSUED = '1000000000.0000 SYS';

function action(account: Name, name: Name, actor: Name, ...fields: Uint8Array[]): Action {
  return { account, name, authorization: [activeOf(actor)], data: concatBytes(...fields) };
}

const system = (name: Name, ...fields: Uint8Array[]): Action => action(SYSTEM_ACCOUNT, name, SYSTEM_ACCOUNT, ...fields);
const nameField = (name: Name): Uint8Array => encode(codecs.name, name);
const assetField = (text: string): Uint8Array => encode(codecs.asset, parseAsset(text));

function setCode(account: Name, { wasm }: Contract): Action {
  return nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code: wasm }, activeOf(account));
}

function deploy(account: Name, contract: Contract): Action[] {
  return [setCode(account, contract), nativeAction('setabi', { account, abi: contract.abi }, activeOf(account))];
}

export function requestFeatures(features: readonly FeatureName[]): Action[] {
  return [
    setCode(SYSTEM_ACCOUNT, contracts.boot),
    ...features.map((name) => system('activate', fromHex(featureNamed(name).digest))),
  ];
}

export function createAccounts(producers: readonly Name[], key: PublicKey): Action[] {
  const authority = singleKeyAuthority(key);
  const creator = activeOf(SYSTEM_ACCOUNT);
  return [TOKEN, MSIG, ...producers].map((name) =>
    nativeAction('newaccount', { creator: SYSTEM_ACCOUNT, name, owner: authority, active: authority }, creator),
  );
}

/** Before WTMSIG_BLOCK_SIGNATURES a producer has a bare key, and bios takes it so. */
export function proposeProducers(producers: readonly ProducerAuthority[], hasAuthorities: boolean): Action {
  if (hasAuthorities) return system('setprods', encode(codecs.list(producerAuthorityCodec), producers));
  const keys = producers.map(({ producer_name, authority }) => ({
    producer_name,
    block_signing_key: authority.keys[0]!.key,
  }));
  return system('setprods', encode(codecs.list(producerKeyCodec), keys));
}

/** Each with its first key. */
export const setProducers = (producers: readonly Name[], hasAuthorities: boolean): Action =>
  proposeProducers(
    producers.map((name) => producerAuthorityOf(name)),
    hasAuthorities,
  );

/** A transaction each, so that they fit a genesis with small limits. */
export function installContracts(hasAuthorities: boolean): Action[][] {
  return [
    deploy(SYSTEM_ACCOUNT, hasAuthorities ? contracts.bios : contracts.biosLegacy),
    [...deploy(MSIG, contracts.msig), system('setpriv', nameField(MSIG), Uint8Array.of(1))],
    [
      ...deploy(TOKEN, contracts.token),
      action(TOKEN, 'create', TOKEN, nameField(SYSTEM_ACCOUNT), assetField(MAX_SUPPLY)),
      action(
        TOKEN,
        'issue',
        SYSTEM_ACCOUNT,
        nameField(SYSTEM_ACCOUNT),
        assetField(ISSUED),
        encode(codecs.string, 'boot'),
      ),
    ],
  ];
}
