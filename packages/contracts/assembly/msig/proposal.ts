import { Name, named } from '../runtime/name';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { Transaction } from './transaction';

/** In place of a time: the proposal does not have the approvals that it needs. */
export const NOT_APPROVED: i64 = -1;

/** A row of `proposal`, in the proposer's scope and at the proposer's cost. */
export class Proposal {
  constructor(
    readonly row: Row,
    private readonly proposer: Name,
    private readonly name: Name,
    readonly transaction: Transaction,
    /** When the approvals came to suffice, plus the transaction's delay. */
    public earliestExecUs: i64,
  ) {}

  static rowOf(self: Name, proposer: Name, name: Name): Row {
    return new Row(self, named('proposal'), proposer, name);
  }

  static load(self: Name, proposer: Name, name: Name): Proposal {
    const row = Proposal.rowOf(self, proposer, name).orFail('proposal not found');
    const reader = row.read();
    reader.name();
    const transaction = Transaction.of(reader.bytes());
    const earliestExecUs = reader.read<bool>() ? reader.read<i64>() : NOT_APPROVED;
    return new Proposal(row, proposer, name, transaction, earliestExecUs);
  }

  get isApproved(): bool {
    return this.earliestExecUs != NOT_APPROVED;
  }

  save(): void {
    const writer = new Writer().name(this.name).bytes(this.transaction.packed).write<bool>(this.isApproved);
    if (this.isApproved) writer.write<i64>(this.earliestExecUs);
    this.row.write(this.proposer, writer);
  }
}
