// What the package exports of the kit. The published entry, simulator/src/library.ts, adds `runScenario`.
export type { Explanation } from '@oribi/auth/public';
export { createTestnet } from './create-testnet.ts';
export { RefusalError, TestnetError } from './errors.ts';
export type { Account, Authority, KeyPair } from './types/accounts.ts';
export type { ChainClient, ChainInfo, RowQuery } from './types/client.ts';
export type { Expectation, Forced, Schedule, TransactionStatus } from './types/consensus.ts';
export type { Disturbance, Lie, TestnetNode } from './types/nodes.ts';
export type { ContractSource, Snapshot, Testnet, TestnetOptions } from './types/testnet.ts';
export type { Duration } from './types/time.ts';
export type { Action, ActionTrace, PushOptions, Trace } from './types/transactions.ts';
