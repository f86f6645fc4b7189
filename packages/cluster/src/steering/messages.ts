// The control routes of a node that has no supervisor: what they take, and what they answer.
import { z } from 'zod';

export { CONTROL_PATH } from '../supervisor/control-file.ts';

export const MAX_STEERED_NODES = 128;
const MAX_DELAY_MS = 60_000;
const MAX_DESCRIPTION_CHARACTERS = 10_000;

const name = z.string().max(64);
const names = z.array(name).min(1).max(MAX_STEERED_NODES);
const chance = z.number().min(0).max(1).optional();
const delay = z.number().min(0).max(MAX_DELAY_MS).optional();
const nothing = z.strictObject({});

const faults = z.strictObject({
  block: z.boolean().optional(),
  delayMs: delay,
  jitterMs: delay,
  loss: chance,
  duplicate: chance,
  reorder: chance,
});
/** Only what any client may ask: a call that a node passes on must not gain what its address would allow. */
const openPath = z.string().regex(/^\/v1\/((chain|history)\/\w+|oribi\/(status|health))$/);
const description = z.string().max(MAX_DESCRIPTION_CHARACTERS);
const peers = z.array(name).max(MAX_STEERED_NODES);

/** Those that start with `own_` concern only the node that is asked, and are what one node asks of another. */
export const REQUESTS = {
  status: nothing,
  partition: z.strictObject({ groups: z.array(names).min(1).max(MAX_STEERED_NODES) }),
  cut: z.strictObject({ from: names, to: names }),
  inject: z.strictObject({
    routes: z.array(z.strictObject({ from: name, to: name })).max(MAX_STEERED_NODES ** 2),
    faults,
    description,
  }),
  heal: nothing,
  call: z.strictObject({ node: name, path: openPath, body: z.string() }),
  own_status: nothing,
  own_inject: z.strictObject({ from: peers, to: peers, faults, description }),
  own_heal: nothing,
};

export type SteeringRoute = keyof typeof REQUESTS;
export type Request<Route extends SteeringRoute> = z.infer<(typeof REQUESTS)[Route]>;

export const ownStatus = z.object({
  /** Tells a node that is reached by two URLs from two nodes of one name. */
  id: z.string(),
  name,
  role: z.enum(['relay', 'producer']),
  chain_id: z.string(),
  peers: z.array(name),
  faults: z.array(description),
});
export type OwnStatus = z.infer<typeof ownStatus>;

export interface NetworkStatus {
  /** A node is steered if it takes the token. The others are known only as their peers, and so have no role. */
  readonly nodes: readonly { readonly name: string; readonly role?: OwnStatus['role']; readonly is_steered: boolean }[];
  readonly faults: readonly string[];
  /** Each `--peer` that could not be steered, and why. */
  readonly unreached: readonly string[];
}
