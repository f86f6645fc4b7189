// The entry of each process that a supervisor starts. It is bundled apart, so that it loads only what a node needs.
import { runChild } from './child.ts';

runChild();
