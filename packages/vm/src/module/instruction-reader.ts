import { refuseOpcode } from './later-instructions.ts';
import { OP, OPERATORS } from './opcodes.ts';
import { type FunctionBody, NO_RESULT_CODE, type ValueType } from './types.ts';
import { type Spelling, WasmReader } from './wasm-reader.ts';

/** Steps through a function's code. Its fields describe the instruction that `next` last read. */
export class InstructionReader extends WasmReader {
  start = 0;
  /** A label, or the index of a function, type, local or global. */
  index = 0;
  /** Of `br_table`, with the default last. */
  labels: number[] = [];
  blockResult: ValueType | undefined = undefined;
  alignment = 0;
  memoryOffset = 0;

  constructor(body: FunctionBody, spelling: Spelling) {
    super(body.code, `function ${body.index}`, spelling);
  }

  /** Returns the opcode. */
  next(): number {
    this.start = this.offset;
    const opcode = this.byte();
    switch (opcode) {
      case OP.block:
      case OP.loop:
      case OP.if:
        this.blockResult = this.blockType();
        break;
      case OP.br:
      case OP.brIf:
      case OP.call:
      case OP.localGet:
      case OP.localSet:
      case OP.localTee:
      case OP.globalGet:
      case OP.globalSet:
        this.index = this.uint32();
        break;
      case OP.brTable:
        this.labels = this.list(() => this.uint32());
        this.labels.push(this.uint32());
        break;
      case OP.callIndirect:
        this.index = this.uint32();
        if (this.byte() !== 0) this.fail('call_indirect must end in one zero byte; compile without reference types');
        break;
      case OP.memorySize:
      case OP.memoryGrow:
        if (this.byte() !== 0) this.fail('memory.size and memory.grow must end in one zero byte');
        break;
      case OP.i32Const:
        this.signed(32);
        break;
      case OP.i64Const:
        this.signed(64);
        break;
      case OP.f32Const:
        this.skip(4);
        break;
      case OP.f64Const:
        this.skip(8);
        break;
      case OP.unreachable:
      case OP.nop:
      case OP.else:
      case OP.end:
      case OP.return:
      case OP.drop:
      case OP.select:
        break;
      default:
        if ((OPERATORS[opcode] ?? refuseOpcode(this, opcode)).accessBytes > 0) {
          this.alignment = this.uint32();
          this.memoryOffset = this.uint32();
        }
    }
    return opcode;
  }

  private blockType(): ValueType | undefined {
    const code = this.byte();
    if (code === NO_RESULT_CODE || (code === 0 && this.spelling === 'lenient')) return undefined;
    if (code < NO_RESULT_CODE) this.fail('a block has parameters or several results; compile without multi-value');
    return this.typeOf(code);
  }
}
