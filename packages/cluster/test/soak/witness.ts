import { expect } from 'vitest';
import type { Victims } from './victims.ts';

/** Remembers what the nodes report, and holds them to it. It only reads, so it fixes nothing. */
export class Witness {
  /** Ids by number. */
  readonly irreversible = new Map<number, string>();
  /** Ids by producer and time, on every branch. */
  readonly signed = new Map<string, string>();
  private readonly seenIds = new Set<string>();
  private readonly highest = new Map<string, number>();

  constructor(private readonly victims: Victims) {}

  async watch(name: string): Promise<void> {
    const status = await this.victims.ask(name, '/v1/oribi/status');
    if (!status) return;
    const { number, id } = status.irreversible;
    expect(number, `the irreversible number of ${name}`).toBeGreaterThanOrEqual(this.highest.get(name) ?? 0);
    expect(id, `irreversible block ${number} on ${name}`).toBe(this.irreversible.get(number) ?? id);
    this.highest.set(name, number);
    this.irreversible.set(number, id);
    await this.readBranch(name, status.head.id);
  }

  private async readBranch(name: string, headId: string): Promise<void> {
    for (let id = headId; !this.seenIds.has(id);) {
      const header = (await this.victims.ask(name, 'get_block_header', { block_num_or_id: id }))?.signed_block_header;
      if (!header) return;
      const slot = `${header.producer} at ${header.timestamp}`;
      expect(id, `the block of ${slot}`).toBe(this.signed.get(slot) ?? id);
      this.signed.set(slot, id);
      this.seenIds.add(id);
      id = header.previous;
    }
  }

  /** An id covers all the blocks before it. */
  async expectAllKeptBy(name: string): Promise<void> {
    for (const [number, id] of this.irreversible)
      expect((await this.victims.ask(name, 'get_block_info', { block_num: number })).id, `on ${name}`).toBe(id);
  }
}
