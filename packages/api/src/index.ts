// Everything that a node serves. routes.ts is the table of routes, whose handlers read their bodies with params.ts and
// write nodeos's shapes with json/. An `Api` answers from that table with no socket, which is how the kit calls it, and
// `HttpServer` (http/) puts it on a port. status/ says why a chain has stalled, and watch/ feeds the dashboard.
export { serializerOf, soundSerializerOf, tryDecode } from './abis.ts';
export { Answer, created, unknownRoute } from './answer.ts';
export { Api } from './api.ts';
export { balancesOf } from './chain/currency.ts';
export { everyTableRow } from './chain/get-table-rows.ts';
export type { Grant, Payer } from './faucet/payer.ts';
export { httpRefusal, send } from './http/answers.ts';
export { hostGuard } from './http/hosts.ts';
export { HttpServer } from './http/http-server.ts';
export { isFromBrowser } from './http/steering.ts';
export { type ApiRequest, type Handler, Router, type Routes } from './router.ts';
export type { ChainCondition, NodeStatus, Problem } from './status/node-status.ts';
export { statusOf } from './status/status-of.ts';
export { strandedWarning } from './status/stranded.ts';
export { watchForUnscheduled } from './status/unscheduled.ts';
export { logProblems, type ProblemChange, watchProblems } from './status/watch-problems.ts';
export type {
  EventsAnswer,
  JourneyAnswer,
  JourneyStep,
  WatchedAlarm,
  WatchedBlock,
  WatchedError,
  WatchedTransaction,
} from './watch/answers.ts';
export { EventLog, MAX_WATCHED_BLOCKS } from './watch/event-log.ts';
export { servePage } from './watch/page.ts';
export { UNSAMPLED_PER_SECOND } from './watch/sampler.ts';
export { type Site, siteOfNode, type SupervisedSite } from './watch/site.ts';
export { ACCEPTED_BOUNDS, REFUSED_BOUNDS } from './watch/transaction-log.ts';
