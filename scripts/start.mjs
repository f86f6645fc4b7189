// `npm start`. npm runs this through a shell, and Debian's shell dies of a SIGTERM without passing it on. `exec` would
// avoid that, but Windows has none. So this takes the end of its parent for the signal.
import { clearInterval, setInterval } from 'node:timers';

const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 100).unref();

process.argv.splice(2, 0, 'up');
await import('./oribi');
