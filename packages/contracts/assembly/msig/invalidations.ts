// The table `invals`: for each account, the last time that it withdrew all its approvals at once.
import { current_time } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';

function rowOf(self: Name, account: Name): Row {
  return new Row(self, named('invals'), self, account);
}

export function invalidateApprovals(self: Name, account: Name): void {
  rowOf(self, account).write(account, new Writer().name(account).write<i64>(current_time()));
}

export function isInvalidated(self: Name, account: Name, approvedUs: i64): bool {
  const row = rowOf(self, account);
  if (!row.exists) return false;
  const reader = row.read();
  reader.name();
  return approvedUs <= reader.read<i64>();
}
