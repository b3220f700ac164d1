import * as fc from 'fast-check';
import { query } from 'json-p3';
import { expect, test } from 'vitest';
import { parseQuery } from '../../cli/overlay/syntax.ts';
import { pathOf, Tree } from '../../cli/overlay/tree.ts';
import { api, overlaid, overlay, refusal } from './support.ts';

const valid = overlay({ target: '$' });
const read = (content) => overlaid({ api: api({}), overlay: content });

test.each([
  [[], /must be a map/],
  [api({}), /a description, not an overlay/],
  [{ ...valid, overlay: '1.1' }, /1\.0\.0 or 1\.1\.0, not "1\.1"/],
  [{ ...valid, extend: 'a' }, /did you mean "extends"/],
  [{ ...valid, info: { title: 'a' } }, /no "version"/],
  [overlay(), /at least one action/],
  [overlay({ remove: true }), /no "target"/],
  [overlay({ target: 'info' }), /starts with \$/],
  [overlay({ target: '$', remove: 'yes' }), /overlay:\d+ \(#\/actions\/0\/remove\).*true or false/],
  [overlay({ target: '$', constructor: 1 }), /unknown field/],
  [overlay({ target: '$', update: {}, copy: '$' }), /cancel each other/],
  [{ ...overlay({ target: '$', copy: '$' }), overlay: '1.0.0' }, /write overlay: 1\.1\.0/],
  [overlay({ target: '$', update: {} }, { update: {}, target: '$' }), /repeats the one on line/],
])('refuses %j', async (content, message) => {
  expect(await refusal(read(content))).toMatch(message);
});

test('a missing info is a warning, and UTF-16 is read', async () => {
  const text = '\ufeffoverlay: 1.0.0\r\nx-mine: 1\r\nactions:\r\n- target: |\r\n    $.info.title\r\n  update: Café\r\n';
  const { document, warnings } = await read(Buffer.from(text, 'utf16le'));
  expect([document.info.title, warnings]).toEqual(['Café', [expect.stringContaining('no "info"')]]);
});

test.each([
  ['$.paths./pets/{id}.get', "['/pets/{id}']"],
  ['$..responses.200', "['200']"],
  ['$..content.application/json', "['application/json']"],
  ['$..$ref', "['$ref']"],
  ['$.paths.*[get,put]', "['get']"],
  ["$.paths.['/a']", 'leave out the dot'],
  ['$.paths.*~', 'no ~'],
  ['$..name^', 'no ^'],
  ["$.tags[?(@.name === 'a')]", '== or !='],
  ["$.tags[?@.name = 'a']", 'compare with =='],
  ['$.tags[?@.name == a]', 'put text in quotes'],
  ['$.tags[?(@.name =~ /^a/)]', 'match('],
  ["$.paths[?(@property == 'a')]", 'cannot test keys'],
  ["$..[?('a' in @.tags)]", 'test a list'],
  ["$..[?(@.tags[*] == 'a')]", 'test a list'],
  ["$..[?(@.name.startsWith('a'))]", 'no methods'],
  ['$.tags[(@.length-1)]', '[-1]'],
  ['$..[?@.a and @.b]', '&&'],
  ["$.paths['~'", 'RFC 9535'],
])('%s is located, with a hint', async (target, hint) => {
  const [message, given] = (await refusal(read(overlay({ target })))).split('\n');
  expect(message).toMatch(/overlay:\d+ \(#\/actions\/0\/target\): .* at character \d+/);
  expect(given).toContain(hint);
});

test('queries select what json-p3 selects', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(1, 2, 'a', null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'constructor'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  const term = fc.constantFrom(
    ...['@.a', '!@.a', '@.a == 1', '@.a == null', '@.a != 1', '@.a == @.b', '@ < 2', '@.b[?@ == 1]', '@..a', '@[0]'],
    ...['$.b == @', 'length(@.a) == 1', 'count(@.*) > 1', "match(@.a, 'a')", '@.constructor', '!(@.a == 1)'],
  );
  const filter = fc.oneof(
    term,
    fc.tuple(term, fc.constantFrom('&&', '||'), term).map((parts) => parts.join(' ')),
  );
  const selector = fc.oneof(
    fc.constantFrom("'a'", "'b','a'", '*', '0', '-1', '::-2'),
    filter.map((text) => `?${text}`),
  );
  const segment = fc.tuple(fc.constantFrom('', '..'), selector).map(([dots, text]) => `${dots}[${text}]`);
  return fc.assert(
    fc.property(value, value, fc.array(segment, { maxLength: 3 }), (a, b, segments) => {
      const [text, document] = [`$${segments.join('')}`, { a, b } as any];
      const nodes = parseQuery(text, () => ({ file: '' })).select(new Tree(document, new WeakSet(), false));
      expect(nodes.map(pathOf).sort()).toEqual(query(text, document).locations().sort());
    }),
    { numRuns: 1000 },
  );
});
