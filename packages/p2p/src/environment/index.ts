// What a node is handed in place of reading the world itself: time, chance and a log. A process gets the real ones, and
// a test gets a virtual clock and a seed, so that one seed gives one history.
export { type Clock, skewed, systemClock } from './clock.ts';
export { type Logger, silentLogger } from './logger.ts';
export { type Random, seededRandom } from './random.ts';
export { VirtualClock } from './virtual-clock.ts';
