// `npm run damage`: the test of damaged folders at full size. A variable that is set already wins.
import { run, tool } from './lib/programs.mjs';

const env = { ORIBI_DAMAGE_ROUNDS: '10', ...process.env };
const command = [...tool('vitest'), 'run', 'packages/testnet/test/damage.test.ts', '-t', 'whichever file'];
await run(command, { env, stdio: 'inherit' }).catch(() => (process.exitCode = 1));
