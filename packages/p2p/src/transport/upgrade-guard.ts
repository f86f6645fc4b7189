import type { IncomingMessage } from 'node:http';

export type UpgradeGuard = (request: IncomingMessage) => boolean;

/** A browser always sends its page's origin, and a node never does. */
export const hasNoOrigin: UpgradeGuard = (request) => request.headers.origin === undefined;
