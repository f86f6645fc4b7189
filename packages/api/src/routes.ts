import type { CpuAccount, RelayNode } from '@oribi/relay';
import { abiBinToJson, abiJsonToBin } from './chain/action-data.ts';
import * as blocks from './chain/blocks.ts';
import * as contracts from './chain/contracts.ts';
import { getCurrencyBalance, getCurrencyStats } from './chain/currency.ts';
import { getAccount } from './chain/get-account.ts';
import { getAccountsByAuthorizers } from './chain/get-accounts-by-authorizers.ts';
import { getInfo } from './chain/get-info.ts';
import { getRequiredKeys } from './chain/get-required-keys.ts';
import { getScheduledTransactions } from './chain/get-scheduled-transactions.ts';
import { getTableByScope } from './chain/get-table-by-scope.ts';
import { getTableRows } from './chain/get-table-rows.ts';
import { getTransactionId } from './chain/get-transaction-id.ts';
import { getTransactionStatus } from './chain/get-transaction-status.ts';
import { getFinalizerInfo } from './chain/finalizers.ts';
import { getProducers, getProducerSchedule } from './chain/producers.ts';
import { getActivatedProtocolFeatures, getConsensusParameters } from './chain/rules.ts';
import * as transactions from './chain/transactions.ts';
import { getDbSize } from './db-size.ts';
import { askFaucet } from './faucet/route.ts';
import { getControlledAccounts, getKeyAccounts } from './history/find-accounts.ts';
import { getActions } from './history/get-actions.ts';
import { getTransaction } from './history/get-transaction.ts';
import { getBlockTrace, getTransactionTrace } from './history/trace-api.ts';
import { getMetrics } from './metrics/get-metrics.ts';
import { NET_ROUTES } from './net/routes.ts';
import { PRODUCER_ROUTES } from './producer/routes.ts';
import type { RouteContext } from './route-context.ts';
import type { Routes } from './router.ts';
import { getHealth, getReadiness, getStatus } from './status/routes.ts';
import { warningIfStranded } from './status/stranded.ts';
import { getEvents, getJourney } from './watch/routes.ts';

/** Every route that a node serves. A new one is a line here, and a handler that reads its body with `params.ts`. */
export const ROUTES: Routes<[RelayNode, RouteContext, CpuAccount | undefined]> = {
  '/v1/chain/get_info': getInfo,
  '/v1/chain/get_activated_protocol_features': getActivatedProtocolFeatures,
  '/v1/chain/get_consensus_parameters': getConsensusParameters,
  '/v1/chain/get_producer_schedule': getProducerSchedule,
  '/v1/chain/get_finalizer_info': getFinalizerInfo,
  '/v1/chain/get_producers': getProducers,

  '/v1/chain/get_block': blocks.getBlock,
  '/v1/chain/get_raw_block': blocks.getRawBlock,
  '/v1/chain/get_block_info': blocks.getBlockInfo,
  '/v1/chain/get_block_header': blocks.getBlockHeader,
  '/v1/chain/get_block_header_state': blocks.getBlockHeaderState,

  '/v1/chain/get_account': getAccount,
  '/v1/chain/get_accounts_by_authorizers': getAccountsByAuthorizers,
  '/v1/chain/get_required_keys': getRequiredKeys,

  '/v1/chain/get_abi': contracts.getAbi,
  '/v1/chain/get_raw_abi': contracts.getRawAbi,
  '/v1/chain/get_code': contracts.getCode,
  '/v1/chain/get_code_hash': contracts.getCodeHash,
  '/v1/chain/get_raw_code_and_abi': contracts.getRawCodeAndAbi,
  '/v1/chain/abi_json_to_bin': abiJsonToBin,
  '/v1/chain/abi_bin_to_json': abiBinToJson,

  '/v1/chain/get_table_rows': getTableRows,
  '/v1/chain/get_table_by_scope': getTableByScope,
  '/v1/chain/get_currency_balance': getCurrencyBalance,
  '/v1/chain/get_currency_stats': getCurrencyStats,

  '/v1/chain/push_transaction': warningIfStranded(transactions.pushTransaction),
  '/v1/chain/push_transactions': warningIfStranded(transactions.pushTransactions),
  '/v1/chain/send_transaction': warningIfStranded(transactions.sendTransaction),
  '/v1/chain/send_transaction2': warningIfStranded(transactions.sendTransaction2),
  '/v1/chain/compute_transaction': transactions.computeTransaction,
  '/v1/chain/send_read_only_transaction': transactions.sendReadOnlyTransaction,
  '/v1/chain/get_transaction_id': getTransactionId,
  '/v1/chain/get_transaction_status': getTransactionStatus,
  '/v1/chain/get_scheduled_transactions': getScheduledTransactions,

  '/v1/history/get_transaction': getTransaction,
  '/v1/history/get_actions': getActions,
  '/v1/history/get_key_accounts': getKeyAccounts,
  '/v1/history/get_controlled_accounts': getControlledAccounts,
  '/v1/trace_api/get_block': getBlockTrace,
  '/v1/trace_api/get_transaction_trace': getTransactionTrace,

  ...PRODUCER_ROUTES,
  ...NET_ROUTES,
  '/v1/db_size/get': getDbSize,

  '/v1/node/get_supported_apis': () => ({ apis: Object.keys(ROUTES).filter((path) => ROUTES[path] !== getMetrics) }),
  '/v1/prometheus/metrics': getMetrics,
  '/metrics': getMetrics,

  '/v1/oribi/status': getStatus,
  '/v1/oribi/health': getHealth,
  '/v1/oribi/ready': getReadiness,
  '/v1/oribi/faucet': askFaucet,
  '/v1/oribi/get_events': getEvents,
  '/v1/oribi/get_journey': getJourney,
};
