import type { Name } from '@oribi/protocol';

const PERIOD_MS = 60_000;
export const MAX_GRANTS_A_MINUTE = 60;

/** Whom a faucet has paid in the last minute: each account once, and only so many of them. */
export class FaucetRateLimit {
  /** The oldest comes first. */
  private readonly paidAtMs = new Map<Name, number>();

  /** Takes the account's share, or else says why there is none. */
  take(account: Name, nowMs: number): string | undefined {
    const { paidAtMs } = this;
    for (const [paid, atMs] of paidAtMs) if (Math.abs(nowMs - atMs) >= PERIOD_MS) paidAtMs.delete(paid);
    const again = (atMs: number): string => `ask again in ${Math.ceil((atMs + PERIOD_MS - nowMs) / 1000)} s`;
    const lastMs = paidAtMs.get(account);
    if (lastMs !== undefined) return `the faucet has paid ${account}, and the limit is once a minute: ${again(lastMs)}`;
    if (paidAtMs.size >= MAX_GRANTS_A_MINUTE) {
      const figures = `${paidAtMs.size + 1} requests in a minute, and the limit is ${MAX_GRANTS_A_MINUTE}`;
      return `the faucet has had ${figures}: ${again(Math.min(...paidAtMs.values()))}`;
    }
    paidAtMs.set(account, nowMs);
    return undefined;
  }

  giveBack(account: Name): void {
    this.paidAtMs.delete(account);
  }
}
