import type { KeyPair } from './accounts.ts';

/** Text, or an object such as WharfKit's `Name` that turns into text. */
type Text = string | { toJSON(): string };

/** One call of a contract. An `Action` made by WharfKit is one too. */
export interface Action {
  /** The contract. */
  readonly account: Text;
  readonly name: Text;
  /** `'alice'` stands for `'alice@active'`. */
  readonly authorization: readonly (string | { readonly actor: Text; readonly permission: Text })[];
  /** The fields by name or in order, which the contract's ABI packs; or packed already, as bytes or hex. */
  readonly data?: object | string;
}

export interface PushOptions {
  /** Exactly these sign, whether or not they are needed or enough. Text is a private key. */
  readonly keys?: readonly (KeyPair | string)[];
  /** The chain takes a delay only if the testnet was made without `DISABLE_DEFERRED_TRXS_STAGE_1`. */
  readonly delaySec?: number;
}

/** One delivery of an action: to its contract, or to an account that was notified of it. */
export interface ActionTrace {
  readonly receiver: string;
  readonly account: string;
  readonly name: string;
  /** As `alice@active`. */
  readonly authorization: readonly string[];
  /** By the ABI, or in hex where that cannot read it. */
  readonly data: unknown;
  readonly console: string;
  /** By the ABI, or in hex where that cannot read it. Undefined if the action returned nothing. */
  readonly returnValue: unknown;
  /** The bytes of RAM that each account took or, if negative, got back. */
  readonly ram: Readonly<Record<string, number>>;
}

/** What a transaction did. */
export interface Trace {
  readonly id: string;
  /** Every delivery in the order in which it ran, with notifications and inline actions. */
  readonly actions: readonly ActionTrace[];
  /** All that the contracts printed. */
  readonly console: string;
  /** What the first of the pushed actions returned. */
  readonly returnValue: unknown;
  /** The RAM changes of all the deliveries, added up by account. */
  readonly ram: Readonly<Record<string, number>>;
  /** Counted in instructions, so it is the same on every run. */
  readonly cpuUs: number;
  readonly netBytes: number;
  /** Only if every producer is down, or cut off from the node that accepted it. */
  readonly warning?: string;
}
