import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { CONSENSUS_NAMES, LIES, MAX_TESTNET_PRODUCERS, MAX_TESTNET_RELAYS } from '@oribi/testnet';
import { equalWeightsSchema, expectationSchema, is, policySchema } from '@oribi/testnet/expect';
import { z } from 'zod';

const { fields } = is;
const via = is.text.optional().describe('The node that gets it. By default, the first that runs.');
const keys = is.oneOrMore(is.text).optional().describe("Labels of the keys that sign. By default, each actor's own.");

export const actionSchema = fields({
  action: is.actionName.describe('The contract and its action, as in eosio.token::transfer.'),
  as: is.oneOrMore(is.level).describe('The permissions that it declares, as in alice or alice@owner.'),
  data: z.unknown().optional().describe('Its fields by name or in order. "key:LABEL" stands for a public key.'),
});

const send = fields({
  ...actionSchema.partial().shape,
  actions: z.array(actionSchema).min(1, 'the list is empty').optional().describe('Several actions, in place of one.'),
  via,
  forced_by: is.text
    .optional()
    .describe('The producer that puts it into a block, without checking its authorizations.'),
  keys,
  label: is.text.optional().describe('A name by which "expect" can ask for this transaction.'),
  expires: is.durationMs.optional(),
  refused: fields({ error: is.text, cause: is.text, message: is.text })
    .partial()
    .optional()
    .describe("It must be refused: with this error name, this explanation's cause, a message with these words."),
  may_fail: z.boolean().optional().describe('Go on whether it is accepted or not.'),
});

/** A step's fields, or the value of its main one alone. */
function shortFor<Fields extends z.ZodObject, Main extends z.ZodType>(
  long: Fields,
  name: string,
  main: Main,
): z.ZodType<z.output<Fields>, z.input<Fields> | z.input<Main>> {
  return z.union([main.transform((value) => ({ [name]: value }) as z.output<Fields>), long]);
}

const producers = z.array(is.name).min(1, 'the list is empty');
const role = z.enum(['producer', 'relay']);
const newNode = fields({
  role,
  name: is.text.optional().describe('By default, the next that is free, such as producer.e.'),
  peers: is.nodes.optional().describe('Whom it dials. By default, all.'),
  via: via.describe('The node on whose side of a partition it starts, and that gets the new schedule.'),
});

const disturb = fields({
  from: is.nodes,
  to: is.nodes,
  delay: is.durationMs,
  jitter: is.durationMs,
  loss: is.chance,
  duplicate: is.chance,
  reorder: is.chance,
}).partial();

export const verbs = fields({
  send: send.describe('Send a transaction. Unless it says otherwise, it must be accepted.'),
  deploy: fields({ account: is.name, contract: is.text, via, keys }).describe(
    'Deploy hello.code, hello.target or eosio.token, or a folder such as ./build with a .wasm and an .abi.',
  ),
  schedule: shortFor(fields({ producers, via }), 'producers', producers).describe('Propose these producers.'),
  finalizers: shortFor(policySchema.extend({ via }), 'producers', equalWeightsSchema).describe(
    'Under savanna, propose these finalizers.',
  ),
  add: shortFor(newNode, 'role', role).describe('Add a node. A producer is proposed for the schedule.'),
  remove: shortFor(fields({ node: is.text, via }), 'node', is.text).describe(
    'Remove a node, once it is in no schedule.',
  ),
  rotate: shortFor(fields({ producer: is.name, via }), 'producer', is.name).describe(
    'Give a producer a new signing key.',
  ),
  failover: fields({ producer: is.name, to: is.text }).describe("Have a relay sign a producer's blocks from now on."),
  partition: z.array(is.nodes).describe('Groups that cannot hear each other. The nodes left out form one more.'),
  cut: fields({ from: is.nodes, to: is.nodes }).describe('A one-way partition: nothing from these reaches those.'),
  disturb: disturb.describe('Delay, lose, repeat or reorder messages.'),
  heal: z.union([z.null(), z.literal(true)]).describe('End every partition, cut and disturbance.'),
  stop: is.nodes.describe('Stop nodes in an orderly way.'),
  kill: is.nodes.describe('Stop nodes at once.'),
  damage: is.nodes.describe('Kill nodes, damage a record on each disk, and repair it. In virtual time only.'),
  wipe: is.nodes.describe('Stop nodes, and empty their disks.'),
  start: is.nodes.describe('Start nodes that are down.'),
  restart: is.nodes.describe('Stop nodes, and start them again.'),
  skew: z.record(z.string(), is.offsetMs).describe("Set each node's clock off by this much. 0 sets it right."),
  lie: z.record(z.string(), z.enum([...LIES, 'none'])).describe('Make each producer tell this lie from now on.'),
  wait: z
    .union([fields({ producer: is.name, block: is.wholeNumber(1, BLOCKS_PER_TURN) }), is.durationMs])
    .describe('A time, or until a producer has just made this block of its turn.'),
  expect: expectationSchema.describe(
    'Conditions that must come to hold "within" a time, and then go on holding "for" one.',
  ),
}).partial();

const network = fields({
  producers: is.wholeNumber(1, MAX_TESTNET_PRODUCERS).default(4).describe('They are producer.a, producer.b and so on.'),
  relays: is.wholeNumber(0, MAX_TESTNET_RELAYS).default(1).describe('They are relay.a, relay.b and so on.'),
  peers: z.record(z.string(), is.nodes).default({}).describe('Whom each node dials. The others form a full mesh.'),
  down: is.nodes.default([]).describe('Nodes that wait for a "start" step.'),
  other_genesis: is.nodes.default([]).describe('Nodes that are on another chain.'),
  disk_latency: is.durationMs.default(0),
  consensus: z.enum(CONSENSUS_NAMES).default('dpos').describe('Under savanna, each producer is a finalizer too.'),
  system: is.text.optional().describe('A folder with a built eosio.system, to boot in place of the bios.'),
  core_symbol: is.text.optional().describe('The token that eosio starts with. By default, 4,SYS.'),
});

const account = fields({
  key: is.text.optional().describe("The label of its owner and active key. By default, the account's name."),
  balance: is.asset.optional(),
});

export const scenarioSchema = fields({
  name: is.text.optional(),
  seed: is.wholeNumber(0, Number.MAX_SAFE_INTEGER).default(1).describe('It decides all chance in virtual time.'),
  invariants: z.boolean().default(false).describe("In virtual time, also make the simulator's checks throughout."),
  network: network.prefault({}),
  accounts: z.record(z.string(), account.nullable()).default({}).describe('They are created before the first step.'),
  steps: z.array(z.union([verbs, z.literal('heal').transform(() => ({ heal: null }))])).min(1, 'there are no steps'),
});

/** A scenario as it is written. */
export type ScenarioDocument = z.input<typeof scenarioSchema>;
export type StepDocument = ScenarioDocument['steps'][number];

export type ScenarioFile = z.output<typeof scenarioSchema>;
export type Verbs = Required<z.output<typeof verbs>>;
export type ActionFields = z.output<typeof actionSchema>;

/** For editors. */
export const scenarioJsonSchema = (): object => ({
  title: 'Oribi scenario',
  ...z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' }),
});
