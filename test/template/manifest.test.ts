import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder } from '../support/processes.ts';
import { contents, refusal, rendered, set, spec, template } from './support.ts';

const written = async (fields: object, files: object, options = {}) => {
  const { '.gatewright.json': _, ...rest } = contents(
    (await rendered({ template: template(fields, files), ...options })).output,
  );
  return rest;
};

test.each([
  ['file: []', /unknown key "file"\ndid you mean "files"/],
  ['gatewright: 99.1\nfuture: 1', /needs Gatewright 99\.1 or newer/],
  ['gatewright: 0.10', /needs Gatewright 0\.10 /],
  ['gatewright: latest', /not a version/],
  ['extends: mpc', /no template "mpc"\ndid you mean "mcp"/],
  ['extends: .', /extend each other/],
  ['values: { a: { default: 1 } }', /"a" has no type/],
  ['values: { a: { type: str } }', /"type" must be one of/],
  ['values: { a: { type: integer, default: x } }', /whole number/],
  ['values: { a: { type: string, enum: [x], default: y } }', /one of x/],
  ['values: { a: { type: string, pattern: "(" } }', /Invalid regular expression/],
  ['values: { a: { type: oas, default: api.yaml } }', /cannot have a default/],
  ['values: { include: { type: map } }', /overlaps the value "include.tags"/],
  ['values: { name: { type: integer } }', /inherited with the type string/],
  ['files: { source: a }', /must be a list/],
  ['files: [{ destination: a }]', /"source" is missing/],
  ['files: [{ source: nope }]', /no file "nope"/],
  ['files: [{ source: ../a }]', /leads out of the template/],
  ['files: [{ source: a, mode: 4755 }]', /not a mode/],
  ['files: [{ source: a, each: paths }]', /one of tools, services/],
  ['files: [{ source: a, each: tools }]', /two files go to "a"\nput \{\{ tool.name \}\}/],
  ['files: [{ source: a }, { source: a, destination: A }]', /"A" collides with "a"/],
  ['files: [{ source: a }, { source: a, destination: a/b }]', /collides/],
  ['files: [{ source: a, when: values.nope }]', /values\.nope is not defined/],
  ['files: [{ source: a, destination: "{{ nope" }]', /expected/],
  ...['../x', 'x/../../y', '/x', 'C:/x'].map((to) => [`files: [{ source: a, destination: "${to}" }]`, /leads out/]),
  ["files: [{ source: a, destination: '..\\x' }]", /character/],
  ['files: [{ source: a, destination: .GIT/config }]', /\.git folder/],
  ['files: [{ source: a, destination: .gatewright.json }]', /own record/],
  ['hooks: { before: [] }', /unknown key "before"/],
])('refuses %s', async (line, message) => {
  const said = await refusal(rendered({ template: folder({ 'template.yaml': `name: t\n${line}\n`, a: '' }) }));
  expect(said).toMatch(/template\.yaml:2/);
  expect(said).toMatch(message);
});

test('only .njk files are rendered, also in a folder', async () => {
  const files = { 'a.txt': '{{ 1 }}', 'src/b.njk': '{{ 1 }}', 'src/deep/c': '{{ 1 }}' };
  expect(await written({ files: [{ source: 'a.txt' }, { source: 'src', destination: 'lib' }] }, files)).toEqual({
    'a.txt': '{{ 1 }}',
    'lib/b': '1',
    'lib/deep/c': '{{ 1 }}',
  });
});

test('each, when and a templated destination', async () => {
  const files = [
    { source: 't.njk', each: 'tools', when: 'tool.read_only', destination: '{{ tool.name | kebab_case }}' },
    { source: 's.njk', each: 'service', destination: 'by-tag/{{ service.name }}' },
  ];
  expect(await written({ files }, { 't.njk': '{{ tool.path }}', 's.njk': '{{ service.tools | length }}' })).toEqual({
    'list-notes': '/notes',
    'get-note': '/notes/{id}',
    'by-tag/notes': '3',
    'by-tag/admin': '1',
  });
});

test.each(['755', '0755', '"0755"', '0o755'])('mode: %s', async (mode) => {
  const path = folder({ 'template.yaml': `name: t\nfiles: [{ source: run, mode: ${mode} }]`, run: '' });
  expect(statSync(join((await rendered({ template: path })).output, 'run')).mode & 0o777).toBe(0o755);
});

test('a template needs a description only if it reads one', async () => {
  const fields = { files: [{ source: 'a.njk' }] };
  expect(await written(fields, { 'a.njk': '{{ values.name }}' }, { settings: set('name=x') })).toEqual({ a: 'x' });
  expect(await refusal(written(fields, { 'a.njk': '{{ tools }}' }, { settings: [] }))).toMatch(/no description/);
});

describe('extends', () => {
  const team = folder({
    'base/template.yaml': { name: 'base', extends: 'mcp', values: { owner: { type: 'string', default: 'a' } } },
    'team/template.yaml': {
      name: 'team',
      extends: '../base',
      values: { base_path: { default: '/team' } },
      files: [{ source: 'wrangler.toml.njk' }, { source: 'README.md.njk', when: false }],
    },
    'team/wrangler.toml.njk':
      '{% extends "wrangler.toml.njk" %}{% block tables %}[vars]\nOWNER = {{ values.owner | toml }}{% endblock %}',
  });
  const path = join(team, 'team/template.yaml');

  test('inherits, replaces, drops and builds on files', async () => {
    const { read, output, project } = await rendered({ template: path });
    expect(read('wrangler.toml')).toMatch(/nodejs_compat.*\[vars\]\nOWNER = "a"/s);
    expect(existsSync(join(output, 'README.md'))).toBe(false);
    expect(project.options).toMatchObject({ base_path: '/team' });
    expect(project.options).not.toHaveProperty('owner');
  });

  test('keeps the rules of a value whose default it changes', async () => {
    const settings = [spec(), ...set('base_path=x')];
    expect(await refusal(rendered({ template: path, settings }))).toMatch(/base_path must match/);
  });
});
