import { defineConfig } from 'vitest/config';
import { shared } from '../../vitest.config.ts';

// Apart from `npm test`, since these need a browser.
export default defineConfig({
  ...shared,
  test: {
    ...shared.test,
    include: ['test/browser/*.browser.ts'],
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
});
