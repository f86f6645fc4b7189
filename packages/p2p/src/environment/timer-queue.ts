export interface Timer {
  readonly dueMs: number;
  readonly serial: number;
  /** Undefined once it is cancelled. */
  run: (() => void) | undefined;
}

const precedes = (a: Timer, b: Timer): boolean => a.dueMs < b.dueMs || (a.dueMs === b.dueMs && a.serial < b.serial);

/** A binary heap of timers: the earliest first, and among equals the one that was set first. */
export class TimerQueue {
  private readonly heap: Timer[] = [];
  private nextSerial = 0;

  add(dueMs: number, run: () => void): Timer {
    const { heap } = this;
    const timer = { dueMs, serial: this.nextSerial++, run };
    let at = heap.length;
    for (let parent = (at - 1) >> 1; at > 0 && precedes(timer, heap[parent]!); parent = (at - 1) >> 1) {
      heap[at] = heap[parent]!;
      at = parent;
    }
    heap[at] = timer;
    return timer;
  }

  /** Removes and returns the first live timer, if it is due by `limitMs`. */
  takeDue(limitMs: number): Timer | undefined {
    for (let first = this.heap[0]; first && first.dueMs <= limitMs; first = this.heap[0]) {
      this.removeFirst();
      if (first.run) return first;
    }
    return undefined;
  }

  private removeFirst(): void {
    const { heap } = this;
    const last = heap.pop()!;
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
      if (!precedes(heap[child]!, last)) break;
      heap[at] = heap[child]!;
      at = child;
    }
    heap[at] = last;
  }
}
