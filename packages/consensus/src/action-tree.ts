import { type Digest, Hasher, type MerkleTree, type Name, type Writer, ZERO_CHECKSUM } from '@oribi/protocol';
import type { ActionRoots } from './header-state.ts';
import type { SavannaTree } from './savanna/merkle.ts';

export interface ActionReceipt {
  readonly actionDigest: Digest;
  readonly globalSequence: number;
  readonly receiverSequence: number;
  /** Sorted by account. */
  readonly authSequences: readonly (readonly [Name, number])[];
  readonly codeSequence: number;
  readonly abiSequence: number;
}

/** One delivery of an action that ran to its end. */
export interface Delivery {
  readonly receiver: Name;
  readonly action: { readonly account: Name; readonly name: Name };
  readonly receipt: ActionReceipt;
}

const hasher = /* @__PURE__ */ new Hasher();

const writeSequence = (writer: Writer, pair: readonly [Name, number]): Writer =>
  writer.name(pair[0]).safeInt64(pair[1]);

const hashWithSequences = (to: Hasher, receipt: ActionReceipt): Digest =>
  to.list(receipt.authSequences, writeSequence).varuint32(receipt.codeSequence).varuint32(receipt.abiSequence).hash();

/** nodeos: action_trace::digest_legacy. */
function dposLeaf({ receiver, receipt }: Delivery): Digest {
  hasher.reset().name(receiver).digest(receipt.actionDigest);
  return hashWithSequences(hasher.safeInt64(receipt.globalSequence).safeInt64(receipt.receiverSequence), receipt);
}

/** What a proof of an action seldom needs is hashed apart. nodeos: action_trace::digest_savanna. */
function savannaLeaf({ receiver, action, receipt }: Delivery): Digest {
  const witness = hashWithSequences(hasher.reset().safeInt64(receipt.globalSequence), receipt);
  hasher.reset().name(receiver).safeInt64(receipt.receiverSequence).name(action.account).name(action.name);
  return hasher.digest(receipt.actionDigest).digest(witness).hash();
}

/** The Merkle tree of a block's actions, in the form of each protocol that may need it. */
export class ActionTree {
  constructor(
    private readonly dpos: MerkleTree | undefined,
    private readonly savanna: SavannaTree | undefined,
  ) {}

  add(delivery: Delivery): void {
    this.dpos?.add(dposLeaf(delivery));
    this.savanna?.add(savannaLeaf(delivery));
  }

  clone(): ActionTree {
    return new ActionTree(this.dpos?.clone(), this.savanna?.clone());
  }

  roots(): ActionRoots {
    return { actionRoot: this.dpos?.root() ?? ZERO_CHECKSUM, finalityActionRoot: this.savanna?.root() };
  }
}
