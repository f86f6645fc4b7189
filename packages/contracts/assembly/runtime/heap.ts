// Every action starts with fresh memory, so nothing is ever freed. The build puts these functions in place of
// AssemblyScript's own allocator, which would need a start function.

const PAGE_BYTES: usize = 0x10000;
/** The standard library looks for an object's size in the four bytes before it. The rest keeps it aligned. */
const HEADER_BYTES: usize = 8;

let usedBytes: usize = 0;

export function allocate(size: usize): usize {
  const start = ((__heap_base + usedBytes + 7) & ~7) + HEADER_BYTES;
  const end = start + size;
  usedBytes = end - __heap_base;
  if (end > PAGE_BYTES) growTo(end);
  store<u32>(start - 4, size);
  return start;
}

function growTo(end: usize): void {
  const missingPages = <i32>((end - 1) / PAGE_BYTES + 1) - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the compiler passes it, and only a collector needs it
export function allocateObject(size: usize, classId: u32): usize {
  return allocate(size);
}

export function reallocate(old: usize, size: usize): usize {
  const start = allocate(size);
  memory.copy(start, old, min<usize>(size, load<u32>(old - 4)));
  return start;
}
