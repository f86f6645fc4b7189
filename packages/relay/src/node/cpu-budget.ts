import type { TransactionTrace } from '@oribi/chain';
import { ChainError, type Signature } from '@oribi/protocol';

/** An account starts with `burstMs`, and earns `share` of the time that passes, up to that again. */
export interface Allowance {
  readonly burstMs: number;
  readonly share: number;
}

const CLIENT_CPU_ALLOWANCE: Allowance = { burstMs: 3000, share: 0.25 };
/** More than a client's, so that no one client can get the relay that serves it dropped. */
const PEER_CPU_ALLOWANCE: Allowance = { burstMs: 5000, share: 0.5 };
const MAX_CPU_ACCOUNTS = 4096;
/** Ordinary work takes less, so no amount of it is ever charged. */
const FREE_MS = 1;
/** Fuel is a rough measure of time, and machines differ. */
const FREE_MS_PER_BILLED_MS = 4;
/** Code and ABIs are checked at a cost that follows their size, which NET pays for. */
const FREE_MS_PER_NET_BYTE = 0.001;
const FREE_SIGNATURES = 4;
/** Keys are recovered on other threads, so their cost is an estimate. Only K1 has native code. */
const RECOVERY_MS = { k1: 0.1, other: 3 };
const K1_TYPE = 0;
/** Reading the process's CPU time is a system call, so one reading serves all that starts within this time. */
const CPU_READING_MS = 20;

/** Both only ever rise. */
export interface Stopwatch {
  elapsedMs(): number;
  cpuMs(): number;
}

const systemStopwatch: Stopwatch = {
  elapsedMs: () => performance.now(),
  cpuMs() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

export class OverBudgetError extends ChainError {
  constructor(
    message: string,
    readonly retryAfterSec: number,
  ) {
    super('tx_resource_exhaustion', message);
  }
}

/** What the chain bills for a transaction that it accepts, as time that the sender need not answer for again. */
export const paidFor = ({ error, elapsedUs, netUsageBytes }: TransactionTrace): number =>
  error ? 0 : (elapsedUs / 1000) * FREE_MS_PER_BILLED_MS + netUsageBytes * FREE_MS_PER_NET_BYTE;

/** The time of the measured work that has ended, so that work within work is charged once. */
let measuredMs = 0;

/**
 * The CPU time that one client or peer has cost beyond what the chain bills. It decides only whether this node takes
 * their next request, and never whether a transaction or a block is valid. nodeos: subjective billing.
 */
export class CpuAccount {
  /** How long the last work that it measured took. */
  lastSpentMs = 0;
  private usedMs = 0;
  private settledAtMs: number;
  private reading = { atMs: -Infinity, cpuMs: 0 };

  constructor(
    private readonly who: string,
    private readonly allowance: Allowance,
    private readonly stopwatch: Stopwatch,
  ) {
    this.settledAtMs = stopwatch.elapsedMs();
  }

  /** Runs `work` at this account's cost. `paidMs` tells from its result how much of the time is paid for otherwise. */
  spend<Result>(work: () => Result, paidMs?: (result: Result) => number): Result {
    const { stopwatch } = this;
    const startMs = stopwatch.elapsedMs();
    if (startMs - this.reading.atMs > CPU_READING_MS) this.reading = { atMs: startMs, cpuMs: stopwatch.cpuMs() };
    const { cpuMs } = this.reading;
    const measuredBeforeMs = measuredMs;
    let freeMs = FREE_MS;
    try {
      const result = work();
      if (paidMs) freeMs += paidMs(result);
      return result;
    } finally {
      const spentMs = (this.lastSpentMs = stopwatch.elapsedMs() - startMs - (measuredMs - measuredBeforeMs));
      measuredMs += spentMs;
      // Time in which the machine ran other programs is not the sender's doing.
      if (spentMs > freeMs) this.charge(Math.min(spentMs, stopwatch.cpuMs() - cpuMs) - freeMs);
    }
  }

  chargeForRecovering(signatures: readonly Signature[]): void {
    for (let at = FREE_SIGNATURES; at < signatures.length; at++)
      this.charge(signatures[at]![0] === K1_TYPE ? RECOVERY_MS.k1 : RECOVERY_MS.other);
  }

  /** Undefined while it is within its budget. */
  refusal(): OverBudgetError | undefined {
    const { burstMs, share } = this.allowance;
    if (this.usedMs <= burstMs || this.settle() <= burstMs) return undefined;
    const waitSec = Math.ceil((this.usedMs - burstMs) / share / 1000);
    return new OverBudgetError(
      `${this.who} has cost this node ${Math.ceil(this.usedMs)} ms of CPU that no block bills, and the limit is ${burstMs}: try again in ${waitSec} s`,
      waitSec,
    );
  }

  check(): void {
    const refusal = this.refusal();
    if (refusal) throw refusal;
  }

  get isClear(): boolean {
    return this.settle() === 0;
  }

  private charge(costMs: number): void {
    if (costMs > 0) this.usedMs = this.settle() + costMs;
  }

  private settle(): number {
    const nowMs = this.stopwatch.elapsedMs();
    this.usedMs = Math.max(0, this.usedMs - (nowMs - this.settledAtMs) * this.allowance.share);
    this.settledAtMs = nowMs;
    return this.usedMs;
  }
}

/** Runs `work` at the cost of `account`, if there is one. */
export const spend = <Result>(
  account: CpuAccount | undefined,
  work: () => Result,
  paidMs?: (result: Result) => number,
): Result => (account ? account.spend(work, paidMs) : work());

/** An account for each sender. */
class CpuBudgets {
  private readonly accounts = new Map<string, CpuAccount>();

  constructor(
    private readonly allowance: Allowance,
    private readonly stopwatch: Stopwatch,
  ) {}

  of(who: string): CpuAccount {
    let account = this.accounts.get(who);
    if (account) return account;
    if (this.accounts.size >= MAX_CPU_ACCOUNTS) this.makeRoom();
    this.accounts.set(who, (account = new CpuAccount(who, this.allowance, this.stopwatch)));
    return account;
  }

  private makeRoom(): void {
    for (const [who, account] of this.accounts) if (account.isClear) this.accounts.delete(who);
    if (this.accounts.size >= MAX_CPU_ACCOUNTS) this.accounts.delete(this.accounts.keys().next().value!);
  }
}

/** Only a real process has these: in virtual time nothing may depend on how long work really takes. */
export class NodeBudgets {
  readonly clients: CpuBudgets;
  readonly peers: CpuBudgets;

  constructor(stopwatch = systemStopwatch) {
    this.clients = new CpuBudgets(CLIENT_CPU_ALLOWANCE, stopwatch);
    this.peers = new CpuBudgets(PEER_CPU_ALLOWANCE, stopwatch);
  }
}
