import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ownFilters } from '../../cli/template/filters/own.ts';
import { withTemplate } from '../../cli/template/template.ts';
import { folder } from '../support/processes.ts';
import { refusal, rendered, template, text } from './support.ts';

const manifest = { values: { owner: { type: 'string', default: 'depot team' }, note: { type: 'string' } } };

test.each([
  ['{{ "<a & b>" }}', '<a & b>'],
  ['{% if values.note %}a{% else %}b{% endif %}', 'b'],
  ['{% if spec.info.contact.name == "x" or not spec.info.license %}a{% endif %}', 'a'],
  ['{{ values.note or "none" }} {{ values.note | default("none") }}', 'none none'],
  ['{{ nope is defined }} {{ nope.deeper | default(1) }} {{ values.nope is undefined }}', 'false 1 true'],
  ['{{ spec.info.constructor is defined }}', 'false'],
  ['{{ values.owner.split(" ") | join("+") }}', 'depot+team'],
  ['{% macro m(a, b) %}{{ a }}{{ b if b }}{% endmacro %}{{ m("x y") | pascal_case }}{{ m(1) | json }}', 'XY"1"'],
  ['{% macro m() %}[{{ caller() if caller }}]{% endmacro %}{{ m() }}{% call m() %}x{% endcall %}', '[][x]'],
  ['{% set a %}x{% endset %}{% filter upper %}{{ a }}{% endfilter %}', 'X'],
  ['{% for k, v in { a: 1 } %}{{ k }}{{ v }}{{ loop.index }}{% endfor %}', 'a11'],
  ['{% include "nope.njk" ignore missing %}ok', 'ok'],
])('renders %s', async (body, expected) => expect(await text(body, { manifest })).toBe(expected));

test.each([
  ['{{ values.ownr }}', /values\.ownr is not defined\ndid you mean "owner"/],
  ['{{ values.ownr | upper }}', /values\.ownr is not defined/],
  ['{{ "a" + values.ownr }}', /values\.ownr is not defined/],
  ['{{ values.note }}', /values\.note is not set/],
  ['{% for x in tols %}{% endfor %}', /tols is not defined\ndid you mean "tools"/],
  ['{% for x in spec.nope %}{% endfor %}', /spec\.nope is not defined/],
  ['{% if values.ownr %}{% endif %}', /values\.ownr is not defined/],
  ['{% if nope %}{% endif %}', /nope is not defined/],
  ['{% if tools[0].readonly %}{% endif %}', /did you mean "read_only"/],
  ['{{ none }}', /no value to print/],
  ['{{ spec.info }}', /spec\.info is a map/],
  ['{{ 1 | pascalcase }}', /no filter "pascalcase"\ndid you mean "pascal_case"/],
  ['{{ tools | slug }}', /"slug" failed: it takes text/],
  ['{{ 1 is nope }}', /test not found/],
  ['{{ values.owner() }}', /not a function/],
  ['{% include "nope.njk" %}', /not found: nope\.njk/],
  ['{% include "../nope" %}', /leads out of the template/],
  ['{% nope %}', /unknown block tag/],
  ['{% if true %}', /endif/],
])('locates the fault in %s', async (body, message) => {
  const said = await refusal(text(`one\n${body}`, { manifest }));
  expect(said).toMatch(/a\.njk:2: /);
  expect(said).toMatch(message);
});

test.each([
  ['{% include "b.njk" %}', '\n\n{{ nope }}'],
  ['{% include "b.njk" %}', '\n\n{{ 1 + }}'],
  ['{% import "b.njk" as b %}{{ b.m() }}', '{% macro m() %}\n\n{{ nope }}{% endmacro %}'],
  ['{% extends "b.njk" %}', '{% block x %}\n\n{{ nope }}{% endblock %}'],
])('names the other file in %s', async (body, other) => {
  expect(await refusal(text(body, { files: { 'b.njk': other } }))).toMatch(/b\.njk:3: /);
});

describe('other files', () => {
  test('includes, imported macros and blocks', async () => {
    const files = {
      'base.njk': '<{% block x %}base{% endblock %}>',
      'parts/a.njk': '{% include "./b.njk" %}',
      'parts/b.njk': '{% from "macros.njk" import count %}{{ count() }}',
      'macros.njk': '{% macro count() %}{{ tools | length }}{% endmacro %}',
    };
    const body = '{% extends "base.njk" %}{% block x %}{{ super() }} {% include "parts/a.njk" %}{% endblock %}';
    expect(await text(body, { files })).toBe('<base 4>');
  });

  test('--include offers helpers by file name, ahead of the template', async () => {
    const helpers = folder({ 'a/one.njk': '1{% include "./two.njk" %}', 'a/two.njk': '2', 'b/one.njk': '' });
    const options = (glob) => ({ include: [join(helpers, glob)], files: { 'one.njk': 'own' } });
    expect(await text('{% include "one.njk" %}', options('a/*.njk'))).toBe('12');
    expect(await refusal(text('', options('c/*')))).toMatch(/matches no file/);
    expect(await refusal(text('', options('**/one.njk')))).toMatch(/same name/);
  });

  test.each([
    [{ files: [{ source: 'link/secret' }] }],
    [{ files: [{ source: 'link', destination: 'x' }] }],
    [{ files: [{ source: 'a.njk' }] }],
    [{ filters: 'link/secret' }],
  ])('no link leads out of the template: %j', async (fields) => {
    const path = template(fields, { 'a.njk': '{% include "link/secret" %}' });
    symlinkSync(folder({ secret: 'x' }), join(path, 'link'));
    expect(await refusal(rendered({ template: path }))).toMatch(/leads out of the template/);
  });
});

describe("a template's own filters", () => {
  const fields = { filters: 'filters.mjs' };

  test('run for a local template', async () => {
    const files = { 'filters.mjs': 'export const twice = (text, gap) => text + gap + text;' };
    expect(await text('{{ "a" | twice("-") }}', { manifest: fields, files })).toBe('a-a');
  });

  test('are not even loaded for a fetched template without leave', async () => {
    const path = template(fields, { 'filters.mjs': 'throw new Error("ran");' });
    await withTemplate(
      path,
      () => {},
      async ({ manifests }) => {
        manifests[0].folder.remote = true;
        expect((await ownFilters(manifests, false)).filterHint).toMatch(/--allow-hooks/);
        expect(await refusal(ownFilters(manifests, true))).toMatch(/filters\.mjs: cannot load the filters: ran/);
      },
    );
  });
});
