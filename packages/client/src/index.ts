/**
 * Talks to any Antelope node over HTTP. `ApiClient` makes a call and reads its answer, and `http.ts` carries one
 * request. What a node refuses is a `NodeRefusal`, and whatever else goes wrong is a `ClientError` with a code.
 * Nothing here prints, or knows of the command's flags.
 */
export { ApiClient, type ApiClientOptions } from './api-client.ts';
export { ClientError, type ClientErrorCode, NotServedError } from './client-error.ts';
export { NodeRefusal } from './refusal.ts';
