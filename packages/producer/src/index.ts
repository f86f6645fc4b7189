// Makes a relay node sign blocks. A `Producer` opens the node's pending block in its own slots, seals it on time, and
// stores it with its watermark before any peer sees it. Its `Finalizer` votes, and stores its safety record first.
export type { ProducerControls } from './controls.ts';
export { Finalizer } from './finalizer.ts';
export { Producer, type ProducerClass, type Signer } from './producer.ts';
