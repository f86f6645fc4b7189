export interface ConnectionListener {
  onMessage(message: Uint8Array): void;
  /** The other side closed the connection, or it broke or never opened. `reason` may be a stranger's text. */
  onClose(reason: string): void;
}

/** Carries whole binary messages. Neither side may change a message's bytes once it is sent. */
export interface Connection {
  /** Where the other side is, for people to read. */
  readonly address: string;
  /** What was sent and has not left yet. */
  readonly bufferedBytes: number;
  /** Call it at once on getting the connection. The listener is never called from within a method of this one. */
  listen(listener: ConnectionListener): void;
  /** Messages wait while the connection opens, and are dropped once it has closed. */
  send(message: Uint8Array): void;
  /** No message is delivered until `resume`, so they back up at the sender. */
  pause(): void;
  resume(): void;
  /** Tells the other side why, or at least how the reason begins. This side's listener hears nothing more. */
  close(reason: string): void;
}

export interface Transport {
  /** Throws if `url` is malformed. Any other failure comes as the connection's `onClose`. */
  dial(url: string): Connection;
  /** Hands over inbound connections until the function that it returns is called. */
  accept(onConnection: (connection: Connection) => void): () => void;
}
