import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const PACKAGE = join(import.meta.dirname, '..');
const HEAP = 'assembly/runtime/heap';

const FLAGS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--uncheckedBehavior', 'always'],
  // nodeos takes only the instructions of WebAssembly's first release.
  ['--disable', 'mutable-globals,sign-extension,nontrapping-f2i,bulk-memory'],
  ['--runtime', 'stub', '--initialMemory', '1', '--memoryBase', '8', '--use', 'abort='],
  ['--use', `__new=${HEAP}/allocateObject`, '--use', `__renew=${HEAP}/reallocate`],
].flat();

const NAME_ALPHABET = '.12345abcdefghijklmnopqrstuvwxyz';

function nameLiteral(text) {
  if (!/^[.1-5a-z]{1,12}$/.test(text)) throw new Error(`named('${text}'): a name takes 1 to 12 of a-z, 1-5 and dots`);
  const symbols = [...text.padEnd(12, '.')].map((character) => BigInt(NAME_ALPHABET.indexOf(character)));
  return `(<u64>0x${(symbols.reduce((value, symbol) => (value << 5n) | symbol) << 4n).toString(16)})`;
}

/** AssemblyScript cannot compute at compile time, so names become numbers as the source is read. */
function readSource(path) {
  try {
    return readFileSync(join(PACKAGE, path), 'utf8').replace(/\bnamed\('(.*?)'\)/g, (_, text) => nameLiteral(text));
  } catch (error) {
    if (error.code === 'ENOENT') return null;
    throw error;
  }
}

/** Compiles the contract whose `apply` is in `entry`, a path within assembly/. */
export async function compile(entry) {
  let wasm;
  const { error, stderr } = await asc.main([`assembly/${entry}`, '--outFile', 'contract.wasm', ...FLAGS], {
    readFile: readSource,
    writeFile: (_, bytes) => void (wasm = bytes),
  });
  if (error) throw new Error(`assembly/${entry} does not compile: ${error.message}\n${stderr}`);
  return wasm;
}
