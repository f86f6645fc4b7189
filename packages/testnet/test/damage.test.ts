import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LevelStore } from '@oribi/relay';
import { checkFolder, repairFolder } from '@oribi/relay/repair';
import { expect, onTestFinished, test } from 'vitest';
import { filesOf, onACopy, startWithFolder } from './support/damaged-folders.ts';

/** `npm run damage` asks for more. */
const ROUNDS = Number(process.env.ORIBI_DAMAGE_ROUNDS ?? 1);
const FIRST_SEED = Number(process.env.ORIBI_DAMAGE_SEED ?? 1);
const IS_LONG = ROUNDS > 1;

function newFolder() {
  const parent = mkdtempSync(join(tmpdir(), 'oribi-damage-'));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  return join(parent, 'node');
}

const contentsOf = (database) =>
  readdirSync(database).flatMap((name) =>
    /^LO(G|CK)/.test(name) ? [] : [[name, readFileSync(join(database, name)).toString('hex')]],
  );

/** Flips a bit wherever the database has this text. */
function damageText(folder, text) {
  for (const path of filesOf(folder).map((file) => join(folder, file))) {
    const bytes = readFileSync(path);
    for (let at; (at = bytes.indexOf(text)) >= 0;) bytes[at] ^= 1;
    writeFileSync(path, bytes);
  }
}

test(
  'whichever file has a flipped bit or is cut, no answer is wrong, and the repaired node rejoins',
  { timeout: ROUNDS * 120_000 },
  async () => {
    const folder = newFolder();
    const { tryDamage } = await startWithFolder(folder, IS_LONG ? { paymentsPerLife: 12 } : { lives: 2 });
    const files = filesOf(folder);
    for (const kind of ['.ldb', '.log', 'MANIFEST', 'CURRENT', 'LAST-BATCH']) expect(files.join()).toContain(kind);
    const tally = {};
    let seed = FIRST_SEED;
    for (let round = 0; round < ROUNDS; round++) {
      for (const file of files) {
        // Tables and logs hold nearly all the bytes, so the long form gives them more flips.
        const flips = Array(IS_LONG && /\.(ldb|log)$/.test(file) ? 4 : 1).fill('flip');
        for (const how of [...flips, 'cut', ...(IS_LONG && round === 0 ? ['remove'] : [])]) {
          const { isMet, way = 'sound' } = await tryDamage(file, how, seed++);
          const outcome = `${isMet ? 'met' : 'not met'}, ${way}`;
          tally[outcome] = (tally[outcome] ?? 0) + 1;
        }
      }
    }
    if (IS_LONG) console.log(`${seed - FIRST_SEED} faults in ${files.length} files:`, tally);
    expect(Object.keys(tally)).toEqual(expect.arrayContaining(['met, kept', 'met, replayed']));
  },
);

test('a repair loses nothing, and never guesses what was signed', { timeout: 120_000 }, async () => {
  const sound = newFolder();
  const { withNode, catchUp, watermark, blocks } = await startWithFolder(sound, { lives: 2, paymentsPerLife: 3 });
  const watermarkIn = (folder) => withNode(folder, ({ ledger }) => ledger.archive.watermark('signer'));

  // Left to itself, LevelDB would begin a new database here and delete the tables.
  await onACopy(sound, async (folder) => {
    rmSync(join(folder, 'chain/CURRENT'));
    const before = contentsOf(join(folder, 'chain'));
    await expect(LevelStore.open(folder)).rejects.toThrow('CURRENT is missing');
    const { rebuilt } = await repairFolder(folder);
    expect(rebuilt).toMatchObject({ way: 'kept', ...blocks });
    expect(contentsOf(rebuilt.damagedCopy)).toEqual(before);
    expect((await repairFolder(folder)).rebuilt).toBeUndefined();

    // What a kill leaves before the commit, after it, and between the two renames that follow.
    for (const [hasDraft, hasDatabase] of [
      [false, true],
      [true, true],
      [true, false],
    ]) {
      await onACopy(folder, async (killed) => {
        renameSync(join(killed, 'chain'), join(killed, hasDraft ? 'chain.repaired' : 'chain.repair'));
        if (hasDatabase) cpSync(rebuilt.damagedCopy, join(killed, 'chain'), { recursive: true });
        if (!hasDraft) await repairFolder(killed);
        expect(await watermarkIn(killed)).toEqual(watermark);
        expect(readdirSync(join(killed, 'chain.damaged'))).toHaveLength(hasDatabase ? 2 : 1);
      });
    }
  });

  await onACopy(sound, async (folder) => {
    damageText(folder, 'wsigner');
    const before = contentsOf(join(folder, 'chain'));
    await expect(repairFolder(folder)).rejects.toThrow('both records of what the node');
    expect([contentsOf(join(folder, 'chain')), existsSync(join(folder, 'chain.repair'))]).toEqual([before, false]);
    await repairFolder(folder, { forgetsSigned: true });
    expect(await watermarkIn(folder)).toBeUndefined();
  });

  // An old block is damaged, and the state is not.
  await onACopy(sound, async (folder) => {
    damageText(folder, '\x02m0');
    const { rebuilt } = await repairFolder(folder, { mayPrune: true });
    expect(rebuilt).toMatchObject({ way: 'pruned', lastNumber: blocks.lastNumber });
    expect(await checkFolder(folder)).toEqual({
      findings: [],
      blocks: { ...blocks, earliestNumber: rebuilt.earliestNumber },
    });
    await withNode(folder, catchUp);
  });

  // A kill in the middle of a compaction leaves half a table, which is no damage.
  writeFileSync(join(sound, 'chain/000999.ldb'), 'half');
  expect(await checkFolder(sound)).toEqual({ findings: [], blocks });

  await withNode(sound, () => expect(repairFolder(sound)).rejects.toThrow('is in use'));
  mkdirSync(`${sound}.empty`);
  await expect(checkFolder(`${sound}.empty`)).rejects.toThrow("holds no node's data");
});
