import { join } from 'node:path';

/** Where the build puts the dashboard's files, beside the bundle. */
export const PAGE_FOLDER = join(import.meta.dirname, 'dashboard');
