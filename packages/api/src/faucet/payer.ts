import type { Checksum256, Name, PublicKey } from '@oribi/protocol';

/** The JSON of /v1/oribi/faucet. */
export interface Grant {
  readonly account: Name;
  readonly created: boolean;
  readonly quantity: string;
  readonly transaction_id: Checksum256;
}

/** What signs for a faucet. It makes the account with `key` if there is none, and refuses by a ChainError. */
export interface Payer {
  pay(account: Name, key: PublicKey | undefined): Promise<Grant>;
}
