// `npm run soak`: the test of crashes at full size. A variable that is set already wins.
import { run, tool } from './lib/programs.mjs';

const env = { SOAK_KILLS: '50', SOAK_PRODUCERS: '4', SOAK_MAX_GAP_MS: '4000', ...process.env };
const command = [...tool('vitest'), 'run', 'packages/cluster/test/soak', ...process.argv.slice(2)];
await run(command, { env, stdio: 'inherit' }).catch(() => (process.exitCode = 1));
