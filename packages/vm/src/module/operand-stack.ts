import { sizeOfType, type ValueType } from './types.ts';
import type { WasmReader } from './wasm-reader.ts';

/** Code that cannot be reached may take operands that nothing gave it. Their type is `any`. */
export type Operand = ValueType | 'any';

export interface Block {
  readonly kind: 'block' | 'loop' | 'if';
  readonly result: ValueType | undefined;
  /** How many operands lay below it when it began. */
  readonly floor: number;
  isUnreachable: boolean;
}

/** The types on a function's stack, and the blocks that divide it. */
export class OperandStack {
  private readonly operands: Operand[] = [];
  readonly blocks: Block[] = [];
  peakBlocks = 0;
  peakOperands = 0;
  /**
   * The figure that `max_func_local_bytes` bounds, counted as nodeos counts it: what a jump leaves behind is never
   * given back, and counting pauses until as many blocks have ended in a jump as there were jumps.
   */
  peakBytes = 0;
  private bytes = 0;
  private openJumps = 0;

  constructor(private readonly reader: WasmReader) {}

  get innermost(): Block {
    return this.blocks[this.blocks.length - 1]!;
  }

  private get isAtFloor(): boolean {
    return this.operands.length === this.innermost.floor;
  }

  push(type: Operand | undefined): void {
    if (!type) return;
    this.peakOperands = Math.max(this.peakOperands, this.operands.push(type));
    if (this.openJumps === 0 && type !== 'any')
      this.peakBytes = Math.max(this.peakBytes, (this.bytes += sizeOfType(type)));
  }

  pop(expected: Operand): Operand {
    if (this.isAtFloor) {
      if (this.innermost.isUnreachable) return 'any';
      this.reader.fail(`an ${expected === 'any' ? 'operand' : expected} is needed, and the stack is empty`);
    }
    const found = this.operands.pop()!;
    if (found === 'any') return found;
    if (found !== expected && expected !== 'any') this.reader.fail(`an ${expected} is needed, and this is an ${found}`);
    if (this.openJumps === 0) this.bytes -= sizeOfType(found);
    return found;
  }

  popAll(types: readonly ValueType[]): void {
    for (let index = types.length - 1; index >= 0; index--) {
      // Stopping here keeps the check linear, however many parameters dead calls have.
      if (this.innermost.isUnreachable && this.isAtFloor) return;
      this.pop(types[index]!);
    }
  }

  /** Requires `type` on top, and leaves it there. */
  peek(type: ValueType | undefined): void {
    if (type) this.pop(type);
    this.push(type);
  }

  /** What a branch to `label` carries. */
  typeOfLabel(label: number): ValueType | undefined {
    const block = this.blocks[this.blocks.length - 1 - label] ?? this.reader.fail(`there is no label ${label}`);
    return block.kind === 'loop' ? undefined : block.result;
  }

  jump(): void {
    this.operands.length = this.innermost.floor;
    this.innermost.isUnreachable = true;
    this.openJumps++;
  }

  enter(kind: Block['kind'], result: ValueType | undefined): void {
    this.blocks.push({ kind, result, floor: this.operands.length, isUnreachable: false });
    this.peakBlocks = Math.max(this.peakBlocks, this.blocks.length);
  }

  /** Ends the innermost block, and takes its result off the stack. */
  leave(): Block {
    const block = this.innermost;
    if (block.result) this.pop(block.result);
    if (!this.isAtFloor) this.reader.fail('a block ends with operands left over');
    if (block.isUnreachable) this.openJumps--;
    return this.blocks.pop()!;
  }
}
