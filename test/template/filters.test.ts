import * as fc from 'fast-check';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { FILTERS } from '../../cli/template/filters/index.ts';

const filters: any = FILTERS;

test.each([
  ['camel_case', 'get-HTTPStatus by_id', 'getHttpStatusById'],
  ['pascal_case', 'depot team', 'DepotTeam'],
  ['pascal_case', 'über/größe', 'ÜberGröße'],
  ['snake_case', 'listUserIDs', 'list_user_ids'],
  ['snake_case', 'v2Pets', 'v2_pets'],
  ['kebab_case', '__Pet Store__', 'pet-store'],
  ['constant_case', 'petAuth', 'PET_AUTH'],
  ['slug', '../Café & Crème 2!', 'cafe-creme-2'],
  ['lines', 'a\r\n\nb\u2028c\n', ['a', '', 'b', 'c']],
  ['one_line', ' a\n\tb\0 ', 'a b'],
  ['markdown', '# a|b\n<i>[x](y)', '\\# a\\|b \\<i\\>\\[x\\](y)'],
  ['doc_comment', 'a */ b', '/** a *\\/ b */'],
  ['doc_comment', 'a\n\nb', '/**\n * a\n *\n * b\n */'],
  ['doc_comment', ' ', ''],
  ['toml', { a: [1, 'x'], 'b c': true }, '{ a = [1, "x"], "b c" = true }'],
  ['yaml', 'no', '"no"'],
  ['js', JSON.parse('{"__proto__":"é\'"}'), "{ ['__proto__']: '\\u00e9\\'' }"],
  ['ts_type', {}, 'unknown'],
  ['ts_type', { type: 'integer', nullable: true }, 'number | null'],
  ['ts_type', { type: 'array', items: { type: ['string', 'null'] } }, '(string | null)[]'],
  ['ts_type', { enum: ["it's", 1, null] }, "'it\\'s' | 1 | null"],
  ['ts_type', { items: { allOf: [{ $ref: 'A' }, { oneOf: [{ $ref: 'B' }, { $ref: 'C' }] }] } }, '(A & (B | C))[]'],
  ['ts_type', { type: 'object', additionalProperties: { type: 'boolean' } }, '{ [key: string]: boolean }'],
  ['ts_type', { required: ['a'], properties: { a: {}, 'b-c': false } }, "{\n  a: unknown;\n  'b-c'?: never;\n}"],
  ['ts_type', { $ref: 'x; run()', type: 'constructor' }, 'unknown'],
])('%s of %j', (name, input, expected) => expect(filters[name](input)).toEqual(expected));

describe('any value comes back as it went in', () => {
  const awkward = fc.constantFrom('__proto__', '"""', "'", '\\', '\n[a]', '\x7f', '\x85', '\u2028', '\ufeff', '${a}');
  const text = fc.oneof(awkward, fc.string({ unit: 'binary' }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.boolean(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.tuple(text, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));

  test.each([
    ['json', JSON.parse],
    ['yaml', (written) => (load(`a: ${written}`) as any).a],
    ['yaml', (written) => parseYaml(`a: ${written}`, { version: '1.1' }).a],
    ['toml', (written) => parseToml(`a = ${written}`).a],
    ['js', (written) => new Function(`return ${written}`)()],
  ])('through %s', (name, read) => {
    fc.assert(
      fc.property(value, (given) => {
        const written = filters[name](given);
        expect(written).not.toMatch(name === 'js' ? /[^ -~]/ : /[\n\r\x85\u2028]/);
        expect(JSON.stringify(read(written))).toBe(JSON.stringify(given));
      }),
    );
  });
});

test('no text ends a doc comment', () => {
  const text = fc.string({ unit: fc.constantFrom('*', '/', '\n', '\\', 'x', ' ') });
  fc.assert(fc.property(text, (given) => new Function(`${filters.doc_comment(given)}\nreturn 1`)() === 1));
});
