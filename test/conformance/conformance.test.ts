// The official suite, against a rendered gateway in workerd. It fails on an unexpected pass too.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Hono } from 'hono';
import { beforeAll, expect, test } from 'vitest';
import { pdf, png, wav } from '../../examples/birds/media.ts';
import { conformance, folder } from '../support/processes.ts';
import { listenFetch, render, startWorker } from '../support/servers.ts';

const here = (name: string) => join(import.meta.dirname, name);
const typed = (type: string, body) => () => new Response(body, { headers: { 'content-type': type } });

let url: string;
beforeAll(async () => {
  const api = new Hono()
    .get('/text', (c) => c.text('This is a simple text response for testing.'))
    .get('/image', typed('image/png', png(['ff0000'])))
    .get('/audio', typed('audio/wav', wav([440])))
    .get('/document', typed('application/pdf', pdf(['A document'])))
    .get('/error', (c) => c.text('This operation always fails.', 500))
    // Long enough for the three reports that the suite wants.
    .get('/slow', (c) => sleep(4000, c.text('Done')))
    .all('*', (c) => c.body(null, 204));
  const out = await render(here('openapi.yaml'), { target_url: await listenFetch(api.fetch), writes: 'confirm' });
  copyFileSync(here('custom.ts'), join(out, 'src/custom.ts'));
  url = `${await startWorker(out, { GATEWAY_SECRET: 'a secret for this test' })}/mcp`;
});

test.concurrent.each(['2025-11-25', '2026-07-28'])('MCP %s', async (revision) => {
  const args = [
    'server',
    '--url',
    url,
    '--requirements',
    revision,
    '--expected-failures',
    here('expected-failures.yaml'),
  ];
  const { code, stdout, stderr } = await conformance(args, { cwd: folder() });
  expect(code, stdout.slice(-3000) + stderr).toBe(0);
  expect(stdout).toMatch(/✓ tools-call-with-progress/);
});
