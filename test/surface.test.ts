// What users' programs may depend on. A line added to the snapshot is a new promise, and one removed is a break.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FILTERS } from '../cli/template/filters/index.ts';
import { withTemplate } from '../cli/template/template.ts';
import { secured } from './support/access.ts';
import { gatewayFor, notes } from './support/gateway.ts';
import { folder, gatewright, root } from './support/processes.ts';
import { render } from './support/servers.ts';

const text = (path: string) => readFileSync(join(root, path), 'utf8');
const keysOf = (value, prefix: string): string[] => Object.keys(value).map((key) => `${prefix}.${key}`);

async function commands() {
  const names = [...(await gatewright(['--help'])).stdout.matchAll(/^ {2}(?!gatewright)(\S+(?: \S+)?) {2}/gm)].map(
    ([, name]) => name,
  );
  const helps = await Promise.all(names.map(async (name) => (await gatewright([...name.split(' '), '--help'])).stdout));
  return names.flatMap((name, n) =>
    [...helps[n].matchAll(/^ {2}(?: {4})?((?:-\w, )?--[\w-]+) /gm)].map(([, flag]) => `${name} ${flag}`),
  );
}

async function values() {
  const names = readdirSync(join(root, 'templates')).filter((name) => !name.includes('.'));
  const lists = names.map((name) =>
    withTemplate(
      name,
      () => {},
      async ({ declarations }) =>
        declarations.map(
          (each) =>
            `${name}: ${each.name} ${JSON.stringify({ type: each.type, enum: each.enum, default: each.default, per_api: each.perApi || undefined })}`,
        ),
    ),
  );
  return (await Promise.all(lists)).flat();
}

async function context() {
  const schemas = {
    Note: { type: 'object', properties: { id: { type: 'string' } } },
    State: { type: 'string', enum: ['open'] },
    Id: { type: 'string' },
  };
  const description = secured({ key: { type: 'http', scheme: 'bearer' } });
  description.components.schemas = schemas;
  const paths = [
    'tools[0]',
    'services[0]',
    'models[0]',
    'enums[0]',
    'aliases[0]',
    'gateway',
    'gateway.apis[0]',
    'gateway.secrets[0]',
    'gateway.bindings',
  ];
  const template = folder({
    'template.yaml': 'name: surface\nfiles: [{ source: out.njk }]',
    'out.njk': `{ ${paths.map((path) => `"${path}": {{ ${path} | json }}`).join(', ')} }`,
  });
  const seen = JSON.parse(readFileSync(join(await render(description, {}, ['--template', template]), 'out'), 'utf8'));
  return [...paths.flatMap((path) => keysOf(seen[path], path)), ...Object.keys(FILTERS).map((name) => `| ${name}`)];
}

async function protocol() {
  const { post } = gatewayFor(notes(), { tool_mode: 'code', writes: 'confirm', keep_results: true });
  const listed = async (mode: string) => (await post('tools/list', {}, { url: `/mcp?mode=${mode}` })).result.tools;
  const tools = (await Promise.all(['direct', 'grouped', 'code'].map(listed))).flat();
  const { prompts } = (await post('prompts/list')).result;
  return [
    ...tools.map(({ name, inputSchema }) => `${name}(${Object.keys(inputSchema.properties).join(', ')})`),
    ...prompts.map((prompt) => `prompt ${prompt.name}(${prompt.arguments.map(({ name }) => name).join(', ')})`),
    ...(await post('resources/templates/list')).result.resourceTemplates.map(({ uriTemplate }) => uriTemplate),
  ];
}

async function routes() {
  const { request } = gatewayFor(notes(), { oauth: { issuer: 'https://issuer.example' } });
  const paths = ['/mcp', '/health', '/.well-known/oauth-protected-resource/mcp'];
  return Promise.all(paths.map(async (path) => `GET ${path} ${(await request(path)).status}`));
}

const declarations = (path: string) =>
  text(path)
    .replace(/\/\*\*[\s\S]*?\*\/|\/\/.*/g, '')
    .split('\n')
    .filter((line) => line.trim());

test('the public surface', async () => {
  const parts = {
    'Commands and flags': await commands(),
    Values: await values(),
    'Template context and filters': await context(),
    'Built-in overlays': readdirSync(join(root, 'overlays')),
    'Tools, prompts and resources': await protocol(),
    Routes: await routes(),
    'Exports of the package': [...Object.keys(await import('../cli/index.ts')).sort(), ...declarations('cli/api.d.ts')],
    'Exports of the runtime': [
      ...Object.keys(await import('../worker/index.ts')),
      ...declarations('templates/mcp/runtime/index.d.ts'),
    ],
  };
  const snapshot = Object.entries(parts).map(([title, lines]) => `# ${title}\n${lines.join('\n')}\n`);
  await expect(snapshot.join('\n')).toMatchFileSnapshot('surface.txt');
});
