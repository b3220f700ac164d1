import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cloudflareStandIn } from '../support/cloudflare.ts';
import { notes, read, rpc } from '../support/gateway.ts';
import { folder, root, wrangler } from '../support/processes.ts';
import { render, startWorker } from '../support/servers.ts';

/** Deploys from `cwd`, then runs the very bytes that were uploaded. */
async function deployAndRun(cwd: string) {
  const { env, uploads } = await cloudflareStandIn();
  const { code, stdout, stderr } = await wrangler(['deploy'], { cwd, env });
  expect(code, stderr).toBe(0);
  const [{ name, metadata, code: script }] = uploads;
  expect(stdout).toContain(`https://${name}.stand-in.workers.dev`);
  const config = `name = "uploaded"
main = "index.js"
no_bundle = true
compatibility_date = "${metadata.compatibility_date}"
compatibility_flags = ${JSON.stringify(metadata.compatibility_flags)}`;
  return `${await startWorker(folder({ 'index.js': script, 'wrangler.toml': config }))}/mcp`;
}

test('a rendered project deploys with no npm install, and wrangler leaves it as it was', async () => {
  const out = await render(notes());
  const before = readFileSync(join(out, 'wrangler.toml'), 'utf8');
  const { result } = await read(await fetch(await deployAndRun(out), rpc('tools/list')));
  expect(result.tools).toHaveLength(4);
  expect(readFileSync(join(out, 'wrangler.toml'), 'utf8')).toBe(before);
});

test('the checkout deploys the example with its API inside', async () => {
  const call = rpc('tools/call', { name: 'getPlumage', arguments: { id: 'robin' } });
  expect((await read(await fetch(await deployAndRun(root), call))).result.content[0].mimeType).toBe('image/png');
});
