import type { Random } from '@oribi/p2p/environment';
import type { Genesis } from '@oribi/protocol';
import { Archive, type KeyRecovery, MemoryStore } from '@oribi/relay';
import { checkStore, rebuild } from '@oribi/relay/repair';

/** Flips a bit in one record, or loses it. A third of the time it is a block, and otherwise each kind of record is as likely as any other. */
async function damage(store: MemoryStore, random: Random): Promise<void> {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)]!;
  const records = [...store.contents()];
  const kind = random() < 1 / 3 ? 'b' : pick([...new Set(records.map(([key]) => key[0]))]);
  const [key, value] = pick(records.filter(([key]) => key[0] === kind));
  const [at, bit] = [Math.floor(random() * value!.length), 1 << Math.floor(random() * 8)];
  const flipped = Uint8Array.from(value!, (byte, place) => (place === at ? byte ^ bit : byte));
  await store.write(new Map([[key, pick([flipped, undefined])]]), true);
}

/** What is left of a disk that is damaged, and then repaired as `oribi node --repair` does. */
export async function damagedAndRepaired(
  sound: MemoryStore,
  genesis: Genesis,
  random: Random,
  recovery: KeyRecovery,
): Promise<MemoryStore> {
  // These stand for the second copy that a real folder keeps in a file of its own.
  const signed = new Archive(sound).signingRecords();
  const [damaged, spare] = [sound.clone(), new MemoryStore()];
  await damage(damaged, random);
  if ((await checkStore(damaged)).findings.length === 0) return damaged;
  const { way } = await rebuild(damaged, spare, { signed, genesis, recovery });
  return way === 'replayed' ? spare : damaged;
}
