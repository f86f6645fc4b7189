// How V8 and the allocator are set in a process that is ours alone. A program that uses the kit keeps its own settings.
import { setFlagsFromString } from 'node:v8';

/** V8 complains of a flag that it does not know, so these go only to the versions in Node 20 and 22. */
const FIRST_UNTUNED_V8 = 13;

const V8_FLAGS = {
  // Otherwise garbage may pile up to three times what is alive, and each block turns its transactions into garbage.
  node: '--heap-growing-percent=50',
  // Key recovery wants every core, and inlining all that V8 would takes more CPU than it saves. A node keeps the
  // default, since its own thread bounds its rate.
  replay: '--max-inlined-bytecode-size-cumulative=200',
};

/** Call it once Node's own modules are loaded: after any change of flags, it compiles them without its cache. */
export function tuneEngine(work: keyof typeof V8_FLAGS): void {
  if (parseInt(process.versions.v8) < FIRST_UNTUNED_V8) setFlagsFromString(V8_FLAGS[work]);
}

/** What can be set only at a launch. Few of a node's objects outlive a request, so half the young generation will do. */
export const LAUNCH_FLAGS = ['--max-semi-space-size=8'];

/** glibc gives each thread an arena that keeps what was freed in it, and V8's compilers free tens of megabytes. */
export const LAUNCH_ENVIRONMENT = { MALLOC_ARENA_MAX: '2' };
