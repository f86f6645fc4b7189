// The commands that get an account RAM, NET and CPU.
import { OribiError, parseName, quoted } from '@oribi/protocol';
import { newAccountAction } from '../accounts/create-account.ts';
import type { BareAction } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { SystemContract } from './contract.ts';
import { systemRows } from './tables.ts';

const KIB = 1024;
/** PowerUp counts a share in parts of 10^15, so one percent has 13 more digits. */
const PERCENT_DIGITS = 13;
const WHOLE_SHARE = 10n ** 15n;

interface NewAccountOptions extends SendOptions {
  readonly stakeNet: string;
  readonly stakeCpu: string;
  readonly buyRam?: string;
  readonly buyRamKbytes?: number;
  readonly buyRamBytes?: number;
  readonly transfer?: boolean;
}

interface DelegateOptions extends SendOptions {
  readonly buyram?: string;
  readonly buyRamBytes?: number;
  readonly transfer?: boolean;
}

async function ramPurchases(
  system: SystemContract,
  parties: readonly [payer: string, receiver: string],
  tokens: string | undefined,
  bytes: number | undefined,
): Promise<BareAction[]> {
  if (tokens !== undefined) return [await system.action('buyram', ...parties, tokens)];
  return bytes ? [await system.action('buyrambytes', ...parties, bytes)] : [];
}

export async function newAccount(
  options: NewAccountOptions,
  creator: string,
  name: string,
  owner: string,
  active?: string,
): Promise<void> {
  const { stakeNet, stakeCpu, buyRamKbytes = 0, buyRamBytes = buyRamKbytes * KIB, transfer = false } = options;
  if (options.buyRam === undefined && buyRamBytes === 0)
    throw new OribiError(
      'invalid_argument',
      'a new account needs RAM: give --buy-ram, --buy-ram-kbytes or --buy-ram-bytes',
    );
  const creation = newAccountAction(parseName(creator), parseName(name), owner, active);
  const system = await SystemContract.open(options);
  const actions = [creation, ...(await ramPurchases(system, [creator, name], options.buyRam, buyRamBytes))];
  const stakes = [await system.amount(stakeNet), await system.amount(stakeCpu)];
  if (stakes.some(({ amount }) => amount !== 0n))
    actions.push(await system.action('delegatebw', creator, name, stakeNet, stakeCpu, transfer));
  await system.send(creator, ...actions);
}

export async function buyRam(
  options: SendOptions & { readonly kbytes?: boolean; readonly bytes?: boolean },
  payer: string,
  receiver: string,
  amount: string,
): Promise<void> {
  const isSize = options.kbytes ?? options.bytes ?? false;
  if (isSize !== /^\d+$/.test(amount)) {
    const wanted = isSize ? 'a whole number' : 'tokens, as "1 SYS", or a whole number with --bytes or --kbytes';
    throw new OribiError('invalid_argument', `the amount must be ${wanted}, not ${quoted(amount)}`);
  }
  const system = await SystemContract.open(options);
  const purchase = isSize
    ? system.action('buyrambytes', payer, receiver, String(BigInt(amount) * BigInt(options.kbytes ? KIB : 1)))
    : system.action('buyram', payer, receiver, amount);
  await system.send(payer, await purchase);
}

export async function delegate(
  options: DelegateOptions,
  from: string,
  receiver: string,
  net: string,
  cpu: string,
): Promise<void> {
  const system = await SystemContract.open(options);
  const stake = await system.action('delegatebw', from, receiver, net, cpu, options.transfer ?? false);
  await system.send(
    from,
    stake,
    ...(await ramPurchases(system, [from, receiver], options.buyram, options.buyRamBytes)),
  );
}

function parseShare(text: string): string {
  const [, parts, whole, fraction = ''] = /^(?:(\d+)|(\d+)(?:\.(\d{1,13}))?%)$/.exec(text) ?? [];
  const digits = parts ?? (whole && whole + fraction.padEnd(PERCENT_DIGITS, '0'));
  if (digits && BigInt(digits) <= WHOLE_SHARE) return String(BigInt(digits));
  throw new OribiError(
    'invalid_argument',
    `${quoted(text)} is not a share: it takes up to 100%, or up to ${WHOLE_SHARE} parts`,
  );
}

async function termOf(system: SystemContract): Promise<number> {
  system.require('powerup');
  const [market] = (await systemRows<{ powerup_days: number }>(system.node, '', 'powup.state')).rows;
  if (market) return market.powerup_days;
  throw new OribiError('not_found', 'this chain has not set up PowerUp, with cfgpowerup');
}

export async function powerUp(
  options: SendOptions & { readonly days?: number },
  payer: string,
  receiver: string,
  net: string,
  cpu: string,
  maxPayment: string,
): Promise<void> {
  const shares = [net, cpu].map(parseShare);
  const system = await SystemContract.open(options);
  const days = options.days ?? (await termOf(system));
  await system.send(payer, await system.action('powerup', payer, receiver, days, ...shares, maxPayment));
}
