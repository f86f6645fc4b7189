import {
  type AccountView,
  AuthError,
  checkAuthorization,
  checkLevel,
  type ContractCheck,
  getPermission,
  isPlainNo,
} from '@oribi/auth';
import {
  type Checksum256,
  featureWithDigest,
  KIB,
  type Name,
  type PermissionLevel,
  type PublicKey,
  refuse,
  type Transaction,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import type { ChainHost } from '@oribi/vm';
import { permissionKey } from '../state/keys.ts';
import type { State } from '../state/state.ts';
import type { TransactionContext } from '../transaction/context.ts';
import { metered } from './metered-view.ts';

/** The most that a WebAuthn signature may add. It binds new transactions, not blocks. */
export const MAX_SIGNATURE_EXTRA_BYTES = 16 * KIB;

/** What any contract may ask about the chain. */
export class ChainQueries implements ChainHost {
  private readonly state: State;

  constructor(private readonly context: TransactionContext) {
    this.state = context.state;
  }

  get blockNumber(): number {
    return this.context.block.header.number;
  }

  get timeMs(): number {
    return this.context.block.timeMs;
  }

  get maxSignatureExtraBytes(): number {
    return this.context.block.isValidating ? Infinity : MAX_SIGNATURE_EXTRA_BYTES;
  }

  isAccount(account: Name): boolean {
    return this.state.hasAccount(account);
  }

  codeOf(name: Name): { codeHash: Checksum256; codeSequence: number } {
    const account = this.state.records.accounts.get(name);
    return { codeHash: account?.codeHash ?? ZERO_CHECKSUM, codeSequence: account?.codeSequence ?? 0 };
  }

  accountCreatedMs(name: Name): number {
    return (
      this.state.records.accounts.get(name)?.createdMs ??
      refuse('action_validate_exception', `there is no account ${name}`)
    );
  }

  permissionLastUsedMs(level: PermissionLevel): number {
    const { account, name } = getPermission(this.state, level.actor, level.permission);
    return this.state.records.permissionsUsedMs.get(permissionKey(account, name))!;
  }

  isFeatureActive(digest: Checksum256): boolean {
    const feature = featureWithDigest(digest);
    return feature !== undefined && this.state.hasFeature(feature.name);
  }

  activeProducers(): readonly Name[] {
    return this.context.block.header.activeSchedule.producers.map(({ producer_name }) => producer_name);
  }

  authorizesTransaction(
    { actions, delay_sec }: Transaction,
    keys: readonly PublicKey[],
    levels: readonly PermissionLevel[],
  ): boolean {
    return this.passes({ subject: actions, keys, levels }, (view) =>
      checkAuthorization(view, actions, { keys, levels, delayMs: delay_sec * 1000 }, this.context.authOptions),
    );
  }

  authorizesLevel(
    level: PermissionLevel,
    keys: readonly PublicKey[],
    levels: readonly PermissionLevel[],
    delayUs: bigint,
  ): boolean {
    if (BigInt.asIntN(64, delayUs) < 0n) refuse('action_validate_exception', 'the delay does not fit in 63 bits');
    return this.passes({ subject: level, keys, levels }, (view) =>
      checkLevel(view, level, { keys, levels, delayMs: Number(delayUs) / 1000 }),
    );
  }

  /** A refusal about authorization is an answer to the contract. Any other ends its transaction. */
  private passes(question: Omit<ContractCheck, 'refusal'>, check: (view: AccountView) => void): boolean {
    try {
      metered(this.state, this.context.budget, check);
      this.context.noteCheck({ ...question, refusal: undefined });
      return true;
    } catch (error) {
      if (!isPlainNo(error)) throw error;
      this.context.noteCheck(error instanceof AuthError ? { ...question, refusal: error } : undefined);
      return false;
    }
  }
}
