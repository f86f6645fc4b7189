import type { Compression } from '@oribi/protocol';
import type { NodeOptions } from '../api/client.ts';

/** What `withSendOptions` declares, and the two ways to run a transaction without keeping it. */
export interface SendOptions extends NodeOptions {
  readonly permission?: readonly string[];
  readonly signWith?: string;
  readonly skipSign?: boolean;
  readonly json?: boolean;
  readonly jsonFile?: string;
  readonly dontBroadcast?: boolean;
  readonly unpackActionData?: boolean;
  readonly returnPacked?: boolean;
  /** Seconds after the head block. */
  readonly expiration: number;
  /** Send it even if it locks an account out. */
  readonly force?: boolean;
  readonly forceUnique?: boolean;
  readonly delaySec?: number;
  readonly refBlock?: string;
  readonly maxCpuUsageMs?: number;
  readonly maxNetUsage?: number;
  readonly compression?: Compression;
  readonly returnFailureTrace?: boolean;
  readonly retryIrreversible?: boolean;
  readonly retryNumBlocks?: number;
  readonly useOldRpc?: boolean;
  readonly useOldSendRpc?: boolean;
  readonly read?: boolean;
  readonly dryRun?: boolean;
}
