/**
 * A real Antelope chain inside a test: no process, no port, and a clock that moves only when it must.
 *
 * @packageDocumentation
 */
export type { Explanation } from '@oribi/auth/public';
export { createTestnet } from './create-testnet.ts';
export { RefusalError, TestnetError } from './errors.ts';
export type { Account, Authority, KeyPair } from './types/accounts.ts';
export type { ChainClient, ChainInfo, RowQuery } from './types/client.ts';
export type { Disturbance, Lie, TestnetNode } from './types/nodes.ts';
export type { ContractSource, Duration, Snapshot, Testnet, TestnetOptions } from './types/testnet.ts';
export type { Action, ActionTrace, PushOptions, Trace } from './types/transactions.ts';
