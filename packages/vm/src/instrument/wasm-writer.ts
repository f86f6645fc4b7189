import { Writer } from '@oribi/protocol';
import { OP } from '../module/opcodes.ts';
import { NO_RESULT_CODE, TYPE_CODES, type ValueType } from '../module/types.ts';

const LATE_NUMBER_BYTES = 5;

/** Writes WebAssembly's binary form, whose sizes, lists and strings are spelled as Antelope's are. */
export class WasmWriter extends Writer {
  op(opcode: number): this {
    return this.uint8(opcode);
  }

  /** An instruction with an index. */
  opAt(opcode: number, index: number): this {
    return this.uint8(opcode).varuint32(index);
  }

  get(local: number): this {
    return this.opAt(OP.localGet, local);
  }

  set(local: number): this {
    return this.opAt(OP.localSet, local);
  }

  tee(local: number): this {
    return this.opAt(OP.localTee, local);
  }

  begin(opcode: number, result?: ValueType): this {
    return this.uint8(opcode).uint8(result ? TYPE_CODES[result] : NO_RESULT_CODE);
  }

  i32(value: number): this {
    return this.op(OP.i32Const).signed(value | 0);
  }

  /** `value` is a whole number that a double holds exactly. */
  i64(value: number): this {
    return this.op(OP.i64Const).signed(value);
  }

  private signed(value: number): this {
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest = Math.floor(rest / 0x80)) this.uint8(rest | 0x80);
    return this.uint8(rest & 0x7f);
  }

  /** A load or store, with no promise of alignment. */
  access(opcode: number, offset: number): this {
    return this.uint8(opcode).uint8(0).varuint32(offset);
  }

  loadRegister(opcode: number, register: number): this {
    return this.i32(0).access(opcode, register);
  }

  /** Traps if the i32 on the stack is not zero. */
  trapIf(): this {
    return this.begin(OP.if).op(OP.unreachable).op(OP.end);
  }

  /** Leaves room for a number below 2 ** 31 that is not known yet, and returns where. */
  reserveNumber(): number {
    return this.uint32(0).uint8(0).length - LATE_NUMBER_BYTES;
  }

  fillNumber(position: number, value: number): void {
    const end = this.length;
    this.length = position;
    for (let shift = 0; shift < 28; shift += 7) this.uint8((value >>> shift) | 0x80);
    this.uint8(value >>> 28).length = end;
  }

  /** Writes a part that starts with its own size. */
  sized(write: () => void): void {
    const position = this.reserveNumber();
    write();
    this.fillNumber(position, this.length - position - LATE_NUMBER_BYTES);
  }

  copy(source: Uint8Array, start: number, end: number): this {
    for (let index = start; index < end; index++) this.uint8(source[index]!);
    return this;
  }

  /** Turns a float on the stack into the integer of the same bits, and leaves an integer as it is. */
  toBits(type: ValueType): this {
    return type === 'f32' ? this.op(OP.i32ReinterpretF32) : type === 'f64' ? this.op(OP.i64ReinterpretF64) : this;
  }

  fromBits(type: ValueType | undefined): this {
    return type === 'f32' ? this.op(OP.f32ReinterpretI32) : type === 'f64' ? this.op(OP.f64ReinterpretI64) : this;
  }
}
