import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type Answer, httpRefusal, type HttpServer, send } from '@oribi/api';
import { CONTROL_PATH } from '../supervisor/control-file.ts';

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Digests are compared, so that the time it takes tells neither the token nor its length. */
export const bearsToken = ({ headers: { authorization = '' } }: IncomingMessage, token: string): boolean =>
  timingSafeEqual(digestOf(authorization.replace(/^bearer +/i, '')), digestOf(token));

function objectionTo(request: IncomingMessage, token: string | undefined): Answer | undefined {
  if (token === undefined)
    return httpRefusal(403, 'this node has no token, so its control routes are off: start it with --token-file');
  if (!bearsToken(request, token)) return httpRefusal(401, "the token is missing, or is not this node's");
  return request.method === 'POST' ? undefined : httpRefusal(405, `a control route takes POST, not ${request.method}`);
}

/** Lets only the token's holder reach a node's control routes, and nobody if there is no token. */
export function guardControl(server: HttpServer, token: string | undefined): void {
  server.use((request, response) => {
    const objection = request.url?.startsWith(CONTROL_PATH) && objectionTo(request, token);
    if (objection) send(response, objection);
    return Boolean(objection);
  });
}
