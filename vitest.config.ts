import { defineConfig } from 'vitest/config';
import { consoleConstants } from './scripts/console.mjs';

export default defineConfig({
  define: await consoleConstants(),
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Tests start real processes, which is slow on a busy machine. These bounds only catch a hang.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
