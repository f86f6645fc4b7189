// The tests that need Chromium. `npm test` leaves them out, so that it needs only Node.
import { defineConfig } from 'vitest/config';
import everyday from '../../../vitest.config.ts';

export default defineConfig({
  test: { ...everyday.test, include: ['packages/dashboard/test/**/*.browser.ts'] },
});
