import type { Signer } from '@oribi/producer';
import { type Name, type PrivateKey, refuse, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { MAX_TESTNET_PRODUCERS, producerNames, signerFor } from './boot/producers.ts';

/** With 21 producers, every node of a full mesh then stays within its limit of inbound peers. */
export const MAX_TESTNET_RELAYS = 26;
export const MAX_PORT = 65_535;

export interface NodeLayout {
  readonly name: string;
  readonly role: 'relay' | 'producer';
  /** The names of the nodes that it dials. */
  readonly peers: readonly string[];
  /** The producer that it signs for, if that is not its own name, as after a failover. */
  readonly account?: Name | undefined;
  /** How many new signing keys that producer has been given. */
  readonly rotations?: number | undefined;
}

/** The producer that the node signs for. Undefined for a relay. */
export const accountOf = ({ name, role, account = name }: Omit<NodeLayout, 'peers'>): Name | undefined =>
  role === 'producer' ? account : undefined;

export function signerOf(node: Omit<NodeLayout, 'peers'>, moreKeys: readonly PrivateKey[] = []): Signer | undefined {
  const account = accountOf(node);
  return account === undefined ? undefined : signerFor(account, moreKeys, node.rotations);
}

export interface ClusterSize {
  readonly producers: number;
  readonly relays: number;
}

function checkCount(kind: string, count: number, min: number, max: number): void {
  if (Number.isInteger(count) && count >= min && count <= max) return;
  refuse('invalid_arg_exception', `a testnet has from ${min} to ${max} ${kind}, not ${count}`);
}

export function checkSize({ producers, relays }: ClusterSize): void {
  checkCount('producers', producers, 1, MAX_TESTNET_PRODUCERS);
  checkCount('relays', relays, 0, MAX_TESTNET_RELAYS);
}

export function sizeOf(nodes: readonly Pick<NodeLayout, 'role'>[]): ClusterSize {
  const producers = nodes.filter(({ role }) => role === 'producer').length;
  return { producers, relays: nodes.length - producers };
}

/** Relays first, then producers. Each dials all the others, so one that restarts hears from them before it signs. */
export function fullMesh({ producers, relays }: ClusterSize): NodeLayout[] {
  checkSize({ producers, relays });
  const relayNames = Array.from({ length: relays }, (_, index) => `relay.${String.fromCharCode(97 + index)}`);
  const names = [...relayNames, ...producerNames(producers)];
  return names.map((name, index) => ({
    name,
    role: index < relays ? 'relay' : 'producer',
    peers: names.filter((other) => other !== name),
  }));
}

/** `eosio` comes first, and so has the port at which boot scripts look for /v1/producer. */
export function bareMesh(relays: number): NodeLayout[] {
  const relayNames = fullMesh({ producers: 1, relays }).flatMap(({ name, role }) => (role === 'relay' ? name : []));
  const names = [SYSTEM_ACCOUNT, ...relayNames];
  return names.map((name) => ({
    name,
    role: name === SYSTEM_ACCOUNT ? 'producer' : 'relay',
    peers: names.filter((other) => other !== name),
  }));
}
