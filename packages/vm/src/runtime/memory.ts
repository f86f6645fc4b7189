import { refuse } from '@oribi/protocol';
import { REGISTER } from '../instrument/layout.ts';
import { PAGE_BYTES } from '../module/types.ts';
import { charge } from './fuel.ts';
import { shared, writeRegister } from './shared-memory.ts';

/** Just under 2 GiB, whatever `max_pages` says, so that every address is a positive i32. */
export const MAX_PAGES = 32_767;

const CLEARING_STEP_BYTES = 4096;
const CLEARING_CALL_FUEL = 50;
const CLEARED_BYTES_PER_FUEL = 16;
/** Not even an empty range is in bounds in a module that has no memory. */
const NO_MEMORY = -1;

/**
 * The running contract's memory. Nothing is wiped between actions: the bytes are cleared as the contract first reaches
 * them, so an action pays for the memory that it uses and not for what it declares or grows.
 *
 * Pointers and sizes arrive as WebAssembly gives them, signed.
 */
class ContractMemory {
  private sizeBytes = NO_MEMORY;
  private maxPages = 0;
  /** Beyond this lies what earlier actions left. */
  private frontier = NO_MEMORY;

  /** `image` is the start of memory with the module's data in place. */
  reset(pages: number | undefined, maxPages: number, image: Uint8Array): void {
    if (pages === undefined) {
      this.sizeBytes = this.frontier = NO_MEMORY;
      return;
    }
    this.maxPages = maxPages;
    this.resize(pages);
    charge(Math.floor(image.length / CLEARED_BYTES_PER_FUEL));
    shared.bytes.set(image);
    this.moveFrontier(image.length);
  }

  /** Returns the pages there were, or -1. As in nodeos, a negative number gives pages back. */
  grow(morePages: number): number {
    const pages = this.sizeBytes / PAGE_BYTES;
    if (pages + morePages < 0 || pages + morePages > this.maxPages) return -1;
    this.resize(pages + morePages);
    this.moveFrontier(Math.min(this.frontier, this.sizeBytes));
    return pages;
  }

  private resize(pages: number): void {
    this.sizeBytes = pages * PAGE_BYTES;
    shared.reserve(this.sizeBytes);
    writeRegister(REGISTER.pages, pages);
  }

  private moveFrontier(address: number): void {
    this.frontier = address;
    writeRegister(REGISTER.frontier, address);
  }

  /** Makes a range ready for use, or refuses it. Returns its address. */
  reach(pointer: number, sizeBytes: number): number {
    const end = (pointer >>> 0) + (sizeBytes >>> 0);
    if (end > this.frontier) this.clearUpTo(end);
    return pointer;
  }

  private clearUpTo(end: number): void {
    if (end > this.sizeBytes) {
      const size = this.sizeBytes === NO_MEMORY ? 'it has no memory' : `its memory has ${this.sizeBytes} bytes`;
      refuse('wasm_execution_error', `access violation: the contract reached up to address ${end}, and ${size}`);
    }
    const frontier = Math.ceil(end / CLEARING_STEP_BYTES) * CLEARING_STEP_BYTES;
    charge(CLEARING_CALL_FUEL + Math.floor((frontier - this.frontier) / CLEARED_BYTES_PER_FUEL));
    shared.bytes.fill(0, this.frontier, frontier);
    this.moveFrontier(frontier);
  }

  /** A view of a range, which is valid until the host function returns. */
  span(pointer: number, sizeBytes: number): Uint8Array {
    return shared.bytes.subarray(this.reach(pointer, sizeBytes), pointer + sizeBytes);
  }

  /** Checks a pointer to one value, which unlike a range's may not be null, and returns it. */
  reference(pointer: number, sizeBytes: number): number {
    if (pointer === 0) refuse('wasm_execution_error', 'the contract passed a null pointer where a value is needed');
    return this.reach(pointer, sizeBytes);
  }

  /** A view of the one value that `pointer` refers to. */
  value(pointer: number, sizeBytes: number): Uint8Array {
    return this.span(this.reference(pointer, sizeBytes), sizeBytes);
  }

  /** The length of a string that ends in a zero byte. */
  stringLength(pointer: number): number {
    const { bytes } = shared;
    let end = pointer;
    while (bytes[this.reach(end, 1)] !== 0) end++;
    charge(2 * (end - pointer));
    return end - pointer;
  }
}

export const memory = /* @__PURE__ */ new ContractMemory();
