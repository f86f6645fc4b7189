import { join } from 'node:path';

/** The library is built into `dist/lib`. The dashboard and the programs of a node's process are one folder up. */
export const BUNDLE_FOLDER = join(import.meta.dirname, '..');
