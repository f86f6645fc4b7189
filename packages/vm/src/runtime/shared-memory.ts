import { CONTRACT_MEMORY_START } from '../instrument/layout.ts';
import { PAGE_BYTES } from '../module/types.ts';

/**
 * The registers and nodeos's default `max_pages`. Growing detaches a buffer, after which V8 throws away all compiled
 * code that uses a typed array, and compiles it slower.
 */
const INITIAL_PAGES = 1 + 528;
const EMPTY = /* @__PURE__ */ new ArrayBuffer(CONTRACT_MEMORY_START);

/** The one WebAssembly memory of the process. It never shrinks, and pages that no contract touched cost no RAM. */
class SharedMemory {
  private created: WebAssembly.Memory | undefined;
  registers: DataView = new DataView(EMPTY);
  /** Both views start at the contract's address 0. */
  bytes: Uint8Array = new Uint8Array(EMPTY, CONTRACT_MEMORY_START);
  view: DataView = new DataView(EMPTY, CONTRACT_MEMORY_START);

  get wasm(): WebAssembly.Memory {
    return this.created ?? this.adopt(new WebAssembly.Memory({ initial: INITIAL_PAGES }));
  }

  /** Makes room for a contract's memory of `sizeBytes`. Views taken before this are void. */
  reserve(sizeBytes: number): void {
    const missingBytes = sizeBytes - this.bytes.length;
    if (missingBytes <= 0) return;
    this.wasm.grow(Math.ceil(missingBytes / PAGE_BYTES));
    this.adopt(this.wasm);
  }

  private adopt(memory: WebAssembly.Memory): WebAssembly.Memory {
    this.registers = new DataView(memory.buffer);
    this.bytes = new Uint8Array(memory.buffer, CONTRACT_MEMORY_START);
    this.view = new DataView(memory.buffer, CONTRACT_MEMORY_START);
    return (this.created = memory);
  }
}

export const shared = /* @__PURE__ */ new SharedMemory();

export const readRegister = (offset: number): number => shared.registers.getInt32(offset, true);
export const writeRegister = (offset: number, value: number): void => shared.registers.setInt32(offset, value, true);
