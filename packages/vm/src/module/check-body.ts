import { InstructionReader } from './instruction-reader.ts';
import { OP, OPERATORS } from './opcodes.ts';
import { OperandStack } from './operand-stack.ts';
import type { FunctionBody, Signature, ValueType, WasmModule } from './types.ts';
import type { Spelling } from './wasm-reader.ts';

export type BodyPeaks = Pick<OperandStack, 'peakBlocks' | 'peakOperands' | 'peakBytes'>;

/** Checks the types in a function's code, and returns how deep its stacks get. */
export function checkBody(module: WasmModule, body: FunctionBody, spelling: Spelling): BodyPeaks {
  return new BodyChecker(module, body, spelling).check();
}

class BodyChecker {
  private readonly code: InstructionReader;
  private readonly stack: OperandStack;
  /** For each group of locals, the index after its last. */
  private readonly groupEnds: readonly number[];

  constructor(
    private readonly module: WasmModule,
    private readonly body: FunctionBody,
    spelling: Spelling,
  ) {
    this.code = new InstructionReader(body, spelling);
    this.stack = new OperandStack(this.code);
    let end = body.signature.params.length;
    this.groupEnds = body.locals.map(({ count }) => (end += count));
  }

  check(): BodyPeaks {
    const { code, stack } = this;
    stack.enter('block', this.body.signature.result);
    while (stack.blocks.length > 0) {
      const opcode = code.next();
      if (opcode <= OP.callIndirect) this.checkControl(opcode);
      else if (opcode <= OP.globalSet) this.checkVariable(opcode);
      else this.checkOperator(opcode);
    }
    if (!code.isAtEnd) code.fail('it goes on after its last end');
    return stack;
  }

  private checkControl(opcode: number): void {
    const { code, stack, module } = this;
    switch (opcode) {
      case OP.unreachable:
        return stack.jump();
      case OP.block:
        return stack.enter('block', code.blockResult);
      case OP.loop:
        return stack.enter('loop', code.blockResult);
      case OP.if:
        stack.pop('i32');
        return stack.enter('if', code.blockResult);
      case OP.else:
        if (stack.innermost.kind !== 'if') code.fail('an else has no if');
        return stack.enter('block', stack.leave().result);
      case OP.end:
        if (stack.innermost.kind === 'if' && stack.innermost.result) code.fail('an if with a result has no else');
        return stack.push(stack.leave().result);
      case OP.br:
        stack.peek(stack.typeOfLabel(code.index));
        return stack.jump();
      case OP.brIf:
        stack.pop('i32');
        return stack.peek(stack.typeOfLabel(code.index));
      case OP.brTable:
        return this.checkBranchTable();
      case OP.return:
        stack.peek(this.body.signature.result);
        return stack.jump();
      case OP.call:
        return this.apply(code.lookUp(module.functions, code.index, 'function'));
      case OP.callIndirect:
        if (!module.table) code.fail('call_indirect needs a table');
        stack.pop('i32');
        return this.apply(code.lookUp(module.types, code.index, 'type'));
    }
  }

  private checkBranchTable(): void {
    const { code, stack } = this;
    const type = stack.typeOfLabel(code.labels[0]!);
    if (code.labels.some((label) => stack.typeOfLabel(label) !== type)) code.fail("br_table's labels differ in type");
    stack.pop('i32');
    stack.peek(type);
    stack.jump();
  }

  private checkVariable(opcode: number): void {
    const { code, stack, module } = this;
    switch (opcode) {
      case OP.drop:
        return void stack.pop('any');
      case OP.select: {
        stack.pop('i32');
        const second = stack.pop('any');
        const first = stack.pop(second);
        return stack.push(first === 'any' ? second : first);
      }
      case OP.localGet:
        return stack.push(this.typeOfLocal(code.index));
      case OP.localSet:
        return void stack.pop(this.typeOfLocal(code.index));
      case OP.localTee:
        return stack.peek(this.typeOfLocal(code.index));
      case OP.globalGet:
        return stack.push(code.lookUp(module.globals, code.index, 'global').type);
      case OP.globalSet: {
        const { type, isMutable } = code.lookUp(module.globals, code.index, 'global');
        return isMutable ? void stack.pop(type) : code.fail(`global ${code.index} is constant`);
      }
    }
  }

  private checkOperator(opcode: number): void {
    const { code } = this;
    const operator = OPERATORS[opcode]!;
    if (opcode <= OP.memoryGrow && !this.module.memory) code.fail(`${operator.name} needs a memory`);
    if (operator.accessBytes > 0 && code.alignment > 31 - Math.clz32(operator.accessBytes)) {
      code.fail(`${operator.name} claims an alignment above its ${operator.accessBytes} bytes`);
    }
    this.apply(operator);
  }

  private apply({ params, result }: Signature): void {
    this.stack.popAll(params);
    this.stack.push(result);
  }

  /** A group can hold billions of locals, so they are searched and not listed. */
  private typeOfLocal(index: number): ValueType {
    const { signature, locals } = this.body;
    if (index < signature.params.length) return signature.params[index]!;
    let low = 0;
    for (let high = locals.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.groupEnds[middle]! > index) high = middle;
      else low = middle + 1;
    }
    return locals[low]?.type ?? this.code.fail(`there is no local ${index}`);
  }
}
