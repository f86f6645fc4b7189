import { z } from 'zod';
import { TRANSACTION_STATES } from '../steering/transactions.ts';
import * as is from './values.ts';

const motion = z.enum(['moving', 'stalled']);

const link = is.fields({
  account: is.name,
  action: is.linkTarget.describe('An action, as in eosio.token::transfer, or a whole contract.'),
  permission: is.name.nullable().describe('The permission that it is linked to. null: it is not linked.'),
});

const conditions = is
  .fields({
    agreement: z.boolean().describe('true: the nodes are on one branch, and level. false: they are on different ones.'),
    head: motion.describe('Whether new blocks come.'),
    finality: motion.describe('moving: the head of now becomes irreversible. stalled: no block does.'),
    rows: is
      .fields({ contract: is.name, table: is.name, scope: is.text, are: z.array(z.unknown()) })
      .describe('A table has these rows. Fields that are left out may be anything.'),
    balance: is.someOf(is.holding).describe('What each account holds, as in 10 SYS or 10 GOLD@mytoken.'),
    permission: is.someOf(z.unknown()).describe('The authority of each, such as alice@active. null: there is none.'),
    link: is.oneOrMore(link).describe('The permission that an account has linked an action to.'),
    schedule: z.array(is.name).describe('The active producer schedule.'),
    finalizers: z.array(is.name).describe('The finalizers of the active policy, in any order.'),
    producing: is.oneOrMore(is.name).describe('Each of these producers makes a new block.'),
    transaction: z.record(z.string(), z.enum(TRANSACTION_STATES)).describe('The state of each labelled transaction.'),
    settled: z.literal(true).describe('All that a node accepted since it started is irreversible, or has failed.'),
    log: is.oneOrMore(is.text).describe('One line of the log holds all of these.'),
    status: is.oneOrMore(is.text).describe("The node's diagnosis, as `oribi status` shows it, holds all of these."),
  })
  .partial();

export const expectationSchema = conditions.extend({
  on: is.nodes.optional().describe('The nodes to ask. By default, all that run on the main chain.'),
  within: is.durationMs.optional(),
  for: is.durationMs.optional(),
});

export type Conditions = Required<z.output<typeof conditions>>;
export type Expectation = z.output<typeof expectationSchema>;
