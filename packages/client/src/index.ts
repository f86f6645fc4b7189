/**
 * Talks to any Antelope node over HTTP. `ApiClient` makes a call: through a proxy if one is set, again if a gateway
 * turns it away for now, and by another route if the first is not served. What a node refuses is a `NodeRefusal`, and
 * whatever else goes wrong is a `ClientError` with a code. Nothing here prints, or knows of the command's flags.
 *
 * `@oribi/client/transaction` builds and signs transactions. It stands apart so that its users do not load HTTP.
 */
export { ApiClient, type ApiClientOptions } from './api-client.ts';
export { ClientError, type ClientErrorCode, NotServedError } from './client-error.ts';
export { NodeRefusal } from './refusal.ts';
export { wasAcceptedEarlier } from './resend.ts';
