import { blockNumberOf, type Checksum256, decode, recoverKeys, signedBlockCodec } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { PermissionModel } from './permission-model.ts';
import { Violation } from './violation.ts';

/** Each transaction in a block that any node has accepted passes the model of the permission rules. */
export class PermissionsCheck {
  private readonly models = new Map<Checksum256, PermissionModel>();

  /** Checks the block, and first those before it that it has not met, such as the boot blocks. */
  modelAfter(id: Checksum256, node: RelayNode): PermissionModel {
    const model = this.models.get(id) ?? this.check(id, node);
    this.models.set(id, model);
    return model;
  }

  private check(id: Checksum256, node: RelayNode): PermissionModel {
    const { ledger, chainId, name } = node;
    const number = blockNumberOf(id);
    if (number === 1) return PermissionModel.atGenesis(ledger.genesis.initial_key);
    const { header, transactions } = decode(signedBlockCodec, ledger.packedWithId(id)!);
    const before = this.modelAfter(header.previous, node);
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
