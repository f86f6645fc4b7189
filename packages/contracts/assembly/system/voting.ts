// There is no tally: the last voter with enough stake to activate the chain decides the schedule.
import { Bytes } from '../runtime/bytes';
import { check } from '../runtime/check';
import { require_auth, set_proposed_producers } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { SELF, writeTokens } from './core';

const ACTIVATING_STAKE: i64 = 1_500_000_000_000;
/** The standard contract waits five times as long. */
const SLOTS_BETWEEN_ELECTIONS: u32 = 24;
/** A name, and a K1 or R1 key. It is how a registration begins, and all that a schedule has of it. */
const PRODUCER_KEY_BYTES: u32 = 42;

function readNames(reader: Reader): Name[] {
  const names: Name[] = [];
  for (let left = reader.varuint32(); left > 0; left--) names.push(reader.name());
  return names;
}

function writeRaw(writer: Writer, bytes: Bytes): Writer {
  for (let index: u32 = 0; index < bytes.size; index++) writer.write<u8>(load<u8>(bytes.start + index));
  return writer;
}

/** A row of `voters`. */
export class Voter {
  proxy: Name = 0;
  producers: Name[] = [];
  staked: i64 = 0;
  isProxy: bool = false;
  private readonly row: Row;

  constructor(private readonly owner: Name) {
    const row = new Row(SELF, named('voters'), SELF, owner);
    this.row = row;
    if (row.exists) this.load(row.read());
  }

  private load(held: Reader): void {
    held.name();
    this.proxy = held.name();
    this.producers = readNames(held);
    this.staked = held.read<i64>();
    held.take(2 * sizeof<f64>());
    this.isProxy = held.read<u8>() != 0;
  }

  save(): void {
    const writer = new Writer().name(this.owner).name(this.proxy).varuint32(this.producers.length);
    for (let index = 0; index < this.producers.length; index++) writer.name(this.producers[index]);
    writer.write<i64>(this.staked).write<f64>(0).write<f64>(0).write<bool>(this.isProxy).write<u32>(0).write<u32>(0);
    this.row.write(SELF, writeTokens(writer, 0));
  }
}

/** The one row of `global`. */
export class Election {
  voter: Name = 0;
  slot: u32 = 0;
  scheduleSize: u16 = 0;
  private readonly row: Row = new Row(SELF, named('global'), SELF, named('global'));

  constructor() {
    if (this.row.exists) this.load(this.row.read());
  }

  private load(held: Reader): void {
    this.voter = held.name();
    this.slot = held.read<u32>();
    this.scheduleSize = held.read<u16>();
  }

  get producers(): Name[] {
    const voter = new Voter(this.voter);
    return voter.proxy ? new Voter(voter.proxy).producers : voter.producers;
  }

  save(): void {
    this.row.write(SELF, new Writer().name(this.voter).write<u32>(this.slot).write<u16>(this.scheduleSize));
  }
}

export function regproducer(data: Reader): void {
  const registration = data.rest();
  const producer = Reader.of(registration).name();

  require_auth(producer);
  new Row(SELF, named('producers'), SELF, producer).write(producer, writeRaw(new Writer(), registration));
}

export function regproxy(data: Reader): void {
  const name = data.name();

  require_auth(name);
  const proxy = new Voter(name);
  proxy.isProxy = data.read<u8>() != 0;
  proxy.save();
}

function scheduleOf(producers: Name[]): Writer {
  const schedule = new Writer().varuint32(producers.length);
  for (let index = 0; index < producers.length; index++) {
    check(index == 0 || producers[index - 1] < producers[index], 'producer votes must be unique and sorted');
    const row = new Row(SELF, named('producers'), SELF, producers[index]).orFail('producer is not registered');
    writeRaw(schedule, new Bytes(row.read().take(PRODUCER_KEY_BYTES), PRODUCER_KEY_BYTES));
  }
  return schedule;
}

export function voteproducer(data: Reader): void {
  const name = data.name();

  require_auth(name);
  const voter = new Voter(name);
  voter.proxy = data.name();
  voter.producers = readNames(data);
  const chooser = voter.proxy ? new Voter(voter.proxy) : voter;
  check(!voter.proxy || chooser.isProxy, 'proxy not found');
  scheduleOf(chooser.producers);
  voter.save();
  if (voter.staked < ACTIVATING_STAKE) return;
  const election = new Election();
  election.voter = name;
  election.save();
}

/** Whether it held an election. As in the standard contract, a schedule never gets shorter. */
export function onblock(header: Reader): bool {
  require_auth(SELF);
  const slot = header.read<u32>();
  const election = new Election();
  if (!election.voter || slot - election.slot <= SLOTS_BETWEEN_ELECTIONS) return false;
  const producers = election.producers;
  if (producers.length == 0 || producers.length < <i32>election.scheduleSize) return false;
  const schedule = scheduleOf(producers);
  if (set_proposed_producers(schedule.start, schedule.size) >= 0) election.scheduleSize = <u16>producers.length;
  election.slot = slot;
  election.save();
  return true;
}
