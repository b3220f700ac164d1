import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { notes, read, rpc } from '../support/gateway.ts';
import { later } from '../support/later.ts';
import { folder, gatewright } from '../support/processes.ts';
import { CLI } from './support.ts';

const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
const SECRET = `a$b \${HOME} "q" #z\\`;
const CUSTOM = `export default { tools: [
  { name: 'env', description: 'd', inputSchema: { type: 'object', properties: {} }, run: (_, { env }) => JSON.parse(JSON.stringify(env)) },
] };`;

function answering(example) {
  const description = notes();
  description.paths['/notes'].get.responses = {
    200: { description: 'OK', content: { 'application/json': { example } } },
  };
  return description;
}

test('dev --mock follows edits, outlives bad ones, and leaves nothing behind', { timeout: 180_000 }, async () => {
  const cwd = folder({
    'north.json': answering({ from: 'north' }),
    'values.json': {
      specs: { north: 'north.json', south: 'south.json' },
      check_app_authentication: true,
      oauth: { issuer: 'https://issuer.example' },
    },
    '.env': `OWN=overruled\nUPSTREAM_NORTH_URL=https://real.example\nNEXT='#1'`,
    'out/.dev.vars': `OWN='${SECRET}'`,
    'out/src/custom.ts': CUSTOM.replace("'env'", "'my env'"),
  });
  const save = (name, content) => {
    writeFileSync(join(cwd, 'draft'), typeof content === 'string' ? content : JSON.stringify(content));
    renameSync(join(cwd, 'draft'), join(cwd, name));
  };
  const args = [CLI, 'dev', '--values', 'values.json', '--mock', '--port', '0'];
  const child = spawn(process.execPath, args, { cwd });
  later(() => child.kill());
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (printed[name] += chunk));
  const call = async (name) => {
    const answer = await read(await fetch(printed.stdout.trim(), rpc('tools/call', { name })));
    return answer.result?.structuredContent ?? answer.text;
  };

  await soon(() => expect(printed.stderr).toMatch(/south\.json: no such file[\s\S]*Waiting for an edit/));
  save('south.json', answering({ from: 'south' }));
  await soon(() => expect(printed.stderr).toMatch(/"my env"[\s\S]*the Worker threw.*\nWaiting for an edit/));
  save('out/src/custom.ts', CUSTOM);
  await soon(() => expect(printed.stdout, printed.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/mcp\n$/));
  expect([await call('north_listNotes'), await call('south_listNotes')]).toEqual([
    { from: 'north' },
    { from: 'south' },
  ]);
  expect(await call('env')).toMatchObject({ GATEWAY_CONSOLE: 'true', OWN: SECRET, NEXT: '#1', GATEWAY_KEYS: {} });
  expect(await gatewright(['render', '--values', 'values.json', '--dry-run'], { cwd })).toMatchObject({
    code: 0,
    stdout: '',
  });

  save('north.json', '{ "openapi": ');
  await soon(() => expect(printed.stderr).toMatch(/error: north\.json[\s\S]*last good Worker/));
  expect(await call('north_listNotes')).toEqual({ from: 'north' });

  save('north.json', JSON.stringify(answering({ from: 'the edit' })).replace('listNotes', 'allNotes'));
  await soon(async () => expect(await call('north_allNotes')).toEqual({ from: 'the edit' }));
  save('out/.dev.vars', 'OWN=changed');
  await soon(async () => expect(await call('env')).toMatchObject({ OWN: 'changed' }));

  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([0, null]);
  await expect(fetch(printed.stdout.trim())).rejects.toThrow();
  expect(readdirSync(tmpdir()).filter((name) => name.startsWith('gatewright-dev-'))).toEqual([]);
});

test.each([
  [['-'], 2, 'name a file'],
  [['api.json', '--set', 'nmae=x'], 1, 'did you mean "name"'],
  [['api.json', '--output', 'api.json'], 1, 'api.json is a file'],
  [['api.json', '--template', './plain'], 1, 'writes no wrangler.toml'],
  [['--template', './plain', '--mock'], 2, 'leave --mock out'],
])('dev %j ends at once', async (words, code, message) => {
  const cwd = folder({ 'api.json': notes(), 'plain/template.yaml': 'name: plain' });
  expect(await gatewright(['dev', ...words], { cwd })).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
