import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

// Apart from `npm test`, since these need a browser.
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    maxWorkers: 2,
    include: ['test/browser/*.browser.ts'],
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
});
