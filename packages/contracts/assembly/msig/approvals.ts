import { fail } from '../runtime/check';
import { current_time } from '../runtime/env';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { isInvalidated } from './invalidations';

const ROW_VERSION: u8 = 1;

class Approval {
  constructor(
    readonly level: Level,
    readonly timeUs: i64,
  ) {}
}

function readList(reader: Reader): Approval[] {
  const list: Approval[] = [];
  for (let left = reader.varuint32(); left > 0; left--) {
    const level = Level.read(reader);
    list.push(new Approval(level, reader.read<i64>()));
  }
  return list;
}

function writeList(writer: Writer, list: Approval[]): void {
  writer.varuint32(list.length);
  for (let index = 0; index < list.length; index++) list[index].level.write(writer).write<i64>(list[index].timeUs);
}

function move(level: Level, from: Approval[], to: Approval[], ifAbsent: string): void {
  for (let index = 0; index < from.length; index++) {
    if (!from[index].level.equals(level)) continue;
    from.splice(index, 1);
    to.push(new Approval(level, current_time()));
    return;
  }
  fail(ifAbsent);
}

function rowOf(self: Name, proposer: Name, name: Name): Row {
  return new Row(self, named('approvals2'), proposer, name);
}

/** A row of `approvals2`: who is still asked to approve a proposal, and who has. */
export class Approvals {
  private constructor(
    readonly row: Row,
    private readonly proposer: Name,
    private readonly name: Name,
    private readonly requested: Approval[],
    private readonly provided: Approval[],
  ) {}

  static request(self: Name, proposer: Name, name: Name, levels: Level[]): void {
    const requested: Approval[] = [];
    for (let index = 0; index < levels.length; index++) requested.push(new Approval(levels[index], 0));
    new Approvals(rowOf(self, proposer, name), proposer, name, requested, []).save();
  }

  static load(self: Name, proposer: Name, name: Name): Approvals {
    const row = rowOf(self, proposer, name).orFail('proposal not found');
    const reader = row.read();
    reader.read<u8>(); // version
    reader.name();
    const requested = readList(reader);
    return new Approvals(row, proposer, name, requested, readList(reader));
  }

  grant(level: Level): void {
    move(level, this.requested, this.provided, 'approval is not on the list of requested approvals');
    this.save();
  }

  withdraw(level: Level): void {
    move(level, this.provided, this.requested, 'no approval previously granted');
    this.save();
  }

  /** The approvals that were given, less those that their accounts have since invalidated. */
  standing(self: Name): Level[] {
    const levels: Level[] = [];
    for (let index = 0; index < this.provided.length; index++) {
      const approval = this.provided[index];
      if (!isInvalidated(self, approval.level.actor, approval.timeUs)) levels.push(approval.level);
    }
    return levels;
  }

  private save(): void {
    const writer = new Writer().write<u8>(ROW_VERSION).name(this.name);
    writeList(writer, this.requested);
    writeList(writer, this.provided);
    this.row.write(this.proposer, writer);
  }
}
