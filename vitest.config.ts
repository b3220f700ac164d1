import { defineConfig } from 'vitest/config';
import { consoleConstants } from './scripts/console.mjs';

export const shared = {
  define: await consoleConstants(),
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Many tests only wait for a process, so every core can take one.
    maxWorkers: '100%',
    // Tests start real processes, which is slow on a busy machine. These bounds only catch a hang.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
};

/** These replace a module, which takes a process of their own. */
const MOCKING = ['test/mcp/lane.test.ts'];

export default defineConfig({
  ...shared,
  test: {
    ...shared.test,
    projects: [
      { extends: true, test: { name: 'all', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
  },
});
