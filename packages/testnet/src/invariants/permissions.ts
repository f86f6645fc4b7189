import {
  blockNumberOf,
  type Checksum256,
  decode,
  recoverKeys,
  type SignedBlock,
  signedBlockCodec,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { PermissionModel } from './permission-model.ts';
import { Violation } from './violation.ts';

/** Each transaction in a block that any node has accepted passes the model of the permission rules. */
export class PermissionsCheck {
  private readonly models = new Map<Checksum256, PermissionModel>();

  /** Checks the block, and first those before it that it has not met, such as the boot blocks. */
  modelAfter(id: Checksum256, node: RelayNode): PermissionModel {
    const { ledger } = node;
    const unmet: [Checksum256, SignedBlock][] = [];
    let known = id;
    while (!this.models.has(known) && blockNumberOf(known) > 1) {
      const block = decode(signedBlockCodec, ledger.packedWithId(known)!);
      unmet.push([known, block]);
      known = block.header.previous;
    }
    let model = this.models.get(known) ?? PermissionModel.atGenesis(ledger.genesis!.initial_key);
    for (const [next, block] of unmet.reverse()) this.models.set(next, (model = this.check(block, model, node)));
    return model;
  }

  private check({ header, transactions }: SignedBlock, before: PermissionModel, node: RelayNode): PermissionModel {
    const { chainId, name } = node;
    const number = blockNumberOf(header.previous) + 1;
    const model = transactions.length > 0 ? before.clone() : before;
    for (const { trx } of transactions) {
      if (typeof trx === 'string') continue;
      const fault = model.admit(trx.transaction.actions, recoverKeys(trx.signatures, trx.signingDigest(chainId)));
      if (fault)
        throw new Violation('permissions', `${name} accepted block ${number} by ${header.producer}, where ${fault}`);
    }
    return model;
  }
}
