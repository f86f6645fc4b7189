import { refuse } from '@oribi/protocol';
import type { Host, PrivilegedHost } from '../host.ts';

/** Imports are bound once, and find the running action's host here. Contracts never run inside one another. */
let current: Host | undefined;

export function setHost(host: Host | undefined): void {
  current = host;
}

/** For a host function that any action may call. */
export const anyHost = (): Host => current!;

/** For a host function that reads or changes the chain's state. */
export function statefulHost(): Host {
  const host = anyHost();
  if (host.isContextFree) {
    refuse('unaccessible_api', `${host.receiver} called a host function that a context-free action may not use`);
  }
  return host;
}

export function privilegedHost(): PrivilegedHost {
  const host = statefulHost();
  if (!host.isPrivileged) {
    refuse('unaccessible_api', `${host.receiver} is not privileged, and called a host function that needs privilege`);
  }
  return host.privileged;
}

/** Thrown to end an action early and well. */
export const EXIT = /* @__PURE__ */ new Error('the contract called eosio_exit');
