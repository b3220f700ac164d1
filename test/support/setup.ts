import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { cleanUp } from './later.ts';
import { folder } from './processes.ts';

// Property tests are seeded, so a failure repeats. Set SEED to try other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 200 });

// Wrangler must call nobody, and must not see the developer's own login.
const home = folder({ 'update-check/wrangler-latest.json': { latest: null, lastUpdate: Date.now() } });
Object.assign(process.env, {
  TMPDIR: home,
  XDG_CONFIG_HOME: home,
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
});

afterAll(cleanUp);
