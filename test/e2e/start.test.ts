import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { later } from '../support/later.ts';
import { folder, root, run } from '../support/processes.ts';

/** Another test deploys from the checkout's own examples/birds/gateway, perhaps at this moment. */
function copyOfCheckout() {
  const copy = folder();
  const filter = (path: string) => path !== join(root, 'examples/birds/gateway');
  for (const path of ['package.json', 'examples/birds'])
    cpSync(join(root, path), join(copy, path), { recursive: true, filter });
  for (const path of ['dist', 'node_modules']) symlinkSync(join(root, path), join(copy, path), 'junction');
  return copy;
}

test('npm start prints commands that work, and Ctrl-C stops everything', async () => {
  // A group of its own, which is what a terminal sends Ctrl-C to. The build is done, so its hook is left out.
  const options = { cwd: copyOfCheckout(), detached: true, env: { ...process.env, PORT: '0' } };
  const child = spawn('npm', ['start', '--ignore-scripts'], options);
  const interrupt = () => process.kill(-child.pid, 'SIGINT');
  later(() => child.exitCode === null && child.signalCode === null && interrupt());
  let printed = '';
  for await (const line of createInterface(child.stdout)) {
    printed += `${line}\n`;
    if (line.includes('Ctrl-C')) break;
  }

  const paste = async (word: string) =>
    (await run('sh', ['-c', printed.match(`  (${word} .*)`)[1]], { cwd: root })).stdout;
  expect(printed).toContain('Console:');
  expect(await paste('curl')).toContain('European robin');
  expect(await paste('npx mcp-inspector')).toContain('addSighting');

  child.stdout.resume();
  interrupt();
  await once(child, 'close');
  for (const [origin] of printed.matchAll(/http:\/\/127\.0\.0\.1:\d+/g)) await expect(fetch(origin)).rejects.toThrow();
});
