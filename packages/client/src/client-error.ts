export type ClientErrorCode =
  | 'bad-url'
  | 'connection-refused'
  | 'unknown-host'
  | 'connection-failed'
  | 'untrusted-certificate'
  | 'proxy'
  | 'timeout'
  | 'answer-too-large'
  | 'redirect'
  | 'denied'
  | 'unavailable'
  | 'not-a-node'
  | 'not-served';

/** A call that got no verdict from a node. The message is one line that names the cause. */
export class ClientError extends Error {
  constructor(
    readonly code: ClientErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The node runs without the plugin that serves a path, or its gateway does not pass the path on. */
export class NotServedError extends ClientError {
  constructor(message: string) {
    super('not-served', message);
  }
}
