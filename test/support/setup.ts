// Runs before each test file. Files share a process, so each leaves it as it was.
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, vi } from 'vitest';
import { cleanUp } from './later.ts';
import { folder, root } from './processes.ts';

// Property tests are seeded, so a failure repeats. Set SEED to try other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 200 });

// Wrangler must call nobody. Neither it nor git may see the developer's own login or configuration.
const home = folder({ gitconfig: '', 'update-check/wrangler-latest.json': { latest: null, lastUpdate: Date.now() } });
const variables = {
  TMPDIR: home,
  XDG_CONFIG_HOME: home,
  GIT_CONFIG_GLOBAL: join(home, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_ASKPASS: undefined,
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  // Wrangler and the CLI start hundreds of times.
  NODE_COMPILE_CACHE: join(root, 'node_modules/.cache/node'),
};
for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);

afterAll(async () => {
  vi.useRealTimers().restoreAllMocks();
  await cleanUp();
  vi.unstubAllEnvs();
});
