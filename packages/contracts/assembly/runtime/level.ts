import { require_auth2 } from './env';
import { Name } from './name';
import { Reader } from './reader';
import { Writer } from './writer';

/** A permission of an account, such as `alice@active`. */
export class Level {
  constructor(
    readonly actor: Name,
    readonly permission: Name,
  ) {}

  static read(reader: Reader): Level {
    const actor = reader.name();
    return new Level(actor, reader.name());
  }

  static readList(reader: Reader): Level[] {
    const levels: Level[] = [];
    for (let left = reader.varuint32(); left > 0; left--) levels.push(Level.read(reader));
    return levels;
  }

  static writeList(writer: Writer, levels: Level[]): Writer {
    writer.varuint32(levels.length);
    for (let index = 0; index < levels.length; index++) levels[index].write(writer);
    return writer;
  }

  write(writer: Writer): Writer {
    return writer.name(this.actor).name(this.permission);
  }

  equals(other: Level): bool {
    return this.actor == other.actor && this.permission == other.permission;
  }

  requireAuth(): void {
    require_auth2(this.actor, this.permission);
  }
}
