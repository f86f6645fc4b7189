// What the tutorials' long boot script does, as the transactions of a chain's first blocks.
import { type Contract, contracts } from '@oribi/contracts';
import type { FoundContract, SystemFolder } from '@oribi/files';
import {
  abiCodec,
  abiFromJson,
  type Action,
  type AssetSymbol,
  encode,
  formatAsset,
  formatPublicKey,
  formatSymbol,
  type Name,
  parseAsset,
  type PublicKey,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { deploy, newAccount } from '../boot/actions.ts';
import type { BootKeys } from '../boot/boot-keys.ts';
import { signingKeyOf } from '../boot/producers.ts';
import { type BootFinalizers, registrationOf } from '../boot/proven-keys.ts';
import { call, type Call, Caller } from './caller.ts';
import { coreTokens, SUPPLY, TOKEN_CONTRACT } from './core-token.ts';
import { withStartingResources } from './starting-resources.ts';

/** Those that any release of the system contract pays into or sends actions to. */
const SYSTEM_ACCOUNTS = 'bpay fees msig names powup ram ramfee reserv reward rex saving stake token vpay wrap'
  .split(' ')
  .map((name) => `eosio.${name}`);
const PRIVILEGED = ['eosio.msig', 'eosio.wrap'];

/** REX takes only those who vote for 21 producers or through a proxy, so a smaller chain needs a proxy. */
export const PROXY = 'oribi.proxy';
/** `eosio` cannot be the staker: stake would give it limits, and far too little RAM. */
const STAKER = 'oribi.staker';

/** Those that boot makes, beside the producers. */
export const SYSTEM_BOOT_ACCOUNTS = [...SYSTEM_ACCOUNTS, PROXY, STAKER];

/** In whole tokens. The contract elects nobody until 15% of the billion has voted. */
const STAKED_EACH = 75_000_000;
/** In the smallest unit, whatever the decimals: the contract mints 10,000 REX for each, and would overflow. */
const LENT_TO_REX = 10n ** 11n;
/** PowerUp counts fractions in parts of 10^15. Stake keeps half of the chain, so that both ways to get CPU work. */
const STAKE_SHARE = String(10n ** 15n / 2n);
const RESERVE_RAM_BYTES = 8 * 1024;

export interface BootStep {
  /** It follows "could not", in the message of a failure. */
  readonly title: string;
  /** One transaction. It is packed only when its turn comes, so that an ABI that does not fit fails as that step. */
  readonly actions: () => Action[];
}

export interface SystemBoot {
  readonly folder: SystemFolder;
  readonly symbol: AssetSymbol;
  readonly producers: readonly Name[];
  /** Of every account that boot makes. */
  readonly key: PublicKey;
  readonly bootKeys: BootKeys;
  /** With these, even if empty, the producers register finalizer keys. */
  readonly finalizers?: BootFinalizers;
}

type Build = Pick<FoundContract, 'wasm' | 'abi'>;

const step = (title: string, actions: () => Action[]): BootStep => ({ title, actions });
const ours = ({ wasm, abiJson }: Contract): Build => ({ wasm, abi: abiFromJson(abiJson) });

function deploying(account: Name, build: Build & { readonly path?: string }): BootStep {
  return step(`deploy ${build.path ?? account}`, () =>
    deploy(account, { wasm: build.wasm, abi: encode(abiCodec, build.abi) }),
  );
}

/** An import as a module spells it: each name after its length. */
const SET_FINALIZERS = '\x03env\x0eset_finalizers';

/** Such a contract cannot be deployed without the feature. The chain stays with DPoS until it calls that function. */
export const needsSavanna = ({ system }: SystemFolder): boolean => Buffer.from(system.wasm).includes(SET_FINALIZERS);

export function whyCannotSwitch(folder: SystemFolder): string | undefined {
  const system = new Caller(SYSTEM_ACCOUNT, folder.system);
  const missing = ['regfinkey', 'switchtosvnn'].filter((action) => !system.has(action));
  if (missing.length > 0) return `it has no action ${missing.join(' or ')}`;
  return needsSavanna(folder) ? undefined : 'it does not import set_finalizers';
}

/** The contract wants a finalizer key of each producer that it has elected, so this follows the election. */
export const switchingStep = ({ system }: SystemFolder): BootStep =>
  step('switch to Savanna', () => new Caller(SYSTEM_ACCOUNT, system).as(SYSTEM_ACCOUNT, call('switchtosvnn', [])));

/** The prices are those that EOS set when it began with PowerUp. */
function powerUpMarket(symbol: AssetSymbol): Call[] {
  const resource = {
    current_weight_ratio: STAKE_SHARE,
    target_weight_ratio: STAKE_SHARE,
    assumed_stake_weight: String(parseAsset(coreTokens(STAKED_EACH, symbol)).amount),
    target_timestamp: null,
    exponent: 2,
    decay_secs: 86_400,
    min_price: coreTokens(2500, symbol),
    max_price: coreTokens(75_000, symbol),
  };
  const leastFee = formatAsset({ amount: 1n, symbol });
  return [
    // This account holds what is for rent, and so gets limits.
    call('buyrambytes', [SYSTEM_ACCOUNT, 'eosio.reserv', RESERVE_RAM_BYTES]),
    call('cfgpowerup', { args: { net: resource, cpu: resource, powerup_days: 1, min_powerup_fee: leastFee } }),
  ];
}

/**
 * The steps from active features to an activated chain. The contract then proposes the producers by itself, in
 * `onblock`, and `eosio` has only a few more blocks to sign. So whatever else a chain needs from its producers, such as
 * finalizer keys, goes before the last step.
 */
export function systemBootSteps({ folder, symbol, producers, key, bootKeys, finalizers }: SystemBoot): BootStep[] {
  const companions = {
    [TOKEN_CONTRACT]: ours(contracts.token),
    'eosio.msig': ours(contracts.msig),
    ...folder.companions,
  };
  const token = new Caller(TOKEN_CONTRACT, companions[TOKEN_CONTRACT]);
  const system = new Caller(SYSTEM_ACCOUNT, folder.system);
  const tokens = (count: number): string => coreTokens(count, symbol);
  const blockKeyOf = (name: Name): PublicKey => bootKeys.get(name) ?? signingKeyOf(name).publicKey;
  const stake = tokens(STAKED_EACH);
  // PowerUp pays its fees into REX, and refuses to work while nothing is lent there.
  const lendToRex = (amount: string): Action[] => [
    ...token.as(SYSTEM_ACCOUNT, call('transfer', [SYSTEM_ACCOUNT, STAKER, amount, 'boot'])),
    ...system.as(STAKER, call('deposit', [STAKER, amount]), call('buyrex', [STAKER, amount])),
  ];

  return [
    // Made before the system contract is there, they have no limits.
    step('make the system accounts', () => SYSTEM_ACCOUNTS.map((name) => newAccount(name, key))),
    ...Object.entries(companions).map(([account, build]) => deploying(account, build)),
    step(`issue the core token, ${formatSymbol(symbol)}`, () => [
      ...token.as(TOKEN_CONTRACT, call('create', [SYSTEM_ACCOUNT, tokens(SUPPLY.max)])),
      ...token.as(SYSTEM_ACCOUNT, call('issue', [SYSTEM_ACCOUNT, tokens(SUPPLY.issued), 'boot'])),
    ]),
    deploying(SYSTEM_ACCOUNT, folder.system),
    step('call init', () => system.as(SYSTEM_ACCOUNT, call('init', [0, formatSymbol(symbol)]))),
    ...PRIVILEGED.filter((account) => account in companions).map((account) =>
      step(`make ${account} privileged`, () => system.as(SYSTEM_ACCOUNT, call('setpriv', [account, 1]))),
    ),
    ...(system.has('cfgpowerup')
      ? [step('set up PowerUp', () => system.as(SYSTEM_ACCOUNT, ...powerUpMarket(symbol)))]
      : []),
    ...[...producers, PROXY, STAKER].map((name) =>
      step(`make ${name}`, () => withStartingResources([newAccount(name, key)], symbol)),
    ),
    ...producers.map((name) =>
      step(`register ${name}`, () =>
        system.as(name, call('regproducer', [name, formatPublicKey(blockKeyOf(name)), '', 0])),
      ),
    ),
    ...(finalizers ? producers : []).map((name) =>
      step(`register the finalizer key of ${name}`, () =>
        system.as(name, call('regfinkey', [name, ...registrationOf(name, finalizers)])),
      ),
    ),
    step(`vote for the producers as ${PROXY}`, () =>
      system.as(PROXY, call('regproxy', [PROXY, true]), call('voteproducer', [PROXY, '', producers.toSorted()])),
    ),
    step(`stake as ${STAKER}, to activate the chain`, () => [
      ...system.as(SYSTEM_ACCOUNT, call('delegatebw', [SYSTEM_ACCOUNT, STAKER, stake, stake, true])),
      ...system.as(STAKER, call('voteproducer', [STAKER, PROXY, []])),
      ...(system.has('buyrex') ? lendToRex(formatAsset({ amount: LENT_TO_REX, symbol })) : []),
    ]),
  ];
}
