import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatData } from '../../cli/source/format.ts';
import { parseData } from '../../cli/source/parse.ts';
import { decodeText } from '../../cli/source/text.ts';

describe('decodeText', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char: string) => char.codePointAt(0)).buffer);
  const encoders = [
    (text) => Buffer.from(text),
    utf16,
    (text) => utf16(text).swap16(),
    utf32,
    (text) => utf32(text).swap32(),
  ];

  test('reads every Unicode encoding, with and without a mark', async () => {
    const texts = fc.string({ unit: 'grapheme' }).map((text) => `a: ${text}`);
    await fc.assert(
      fc.property(texts, fc.constantFrom(...encoders), fc.constantFrom('', '\ufeff'), (text, encode, mark) => {
        expect(decodeText(encode(mark + text), 'f', expect.unreachable)).toBe(text);
      }),
    );
  });

  test('reads lines that are not UTF-8 as Windows-1252, and says so', () => {
    const warnings = [];
    const bytes = Buffer.concat([Buffer.from('a: é\n'), Buffer.from('b: \x93caf\xe9\x94 \x80', 'latin1')]);
    expect(decodeText(bytes, 'f', (problem) => warnings.push(problem))).toBe('a: é\nb: “café” €');
    expect(warnings).toMatchObject([{ place: { file: 'f', line: 2 } }]);
  });

  test.each([[[0x1f, 0x8b, 8, 0]], [[0xff, 0xfe, 0x61]]])('refuses the bytes %j', (bytes) => {
    expect(() => decodeText(Uint8Array.from(bytes), 'f', expect.unreachable)).toThrow(/binary/);
  });
});

describe('parseData', () => {
  test.each([
    ['// note\n{ "a": [1, 2,], /* b */ }', { a: [1, 2] }],
    ['{"a:\\"": "\\\\", "b": ":"}', { 'a:"': '\\', b: ':' }],
    ["{a: 'b', c: [d]}", { a: 'b', c: ['d'] }],
    [
      'a: 2024-01-02\nb: no\nc: .inf\nd: !!timestamp 2024-01-02',
      { a: '2024-01-02', b: 'no', c: '.inf', d: '2024-01-02' },
    ],
    ['007: a\n1.10: b\n9007199254740993: c', { '007': 'a', '1.10': 'b', '9007199254740993': 'c' }],
    ['a: &a { x: 1, y: 2 }\nb: { <<: *a, y: 3 }', { a: { x: 1, y: 2 }, b: { x: 1, y: 3 } }],
    ['---\r\na: |\r\n  x\r\n  y\r\n---\r\n', { a: 'x\ny\n' }],
    ['null', null],
  ])('reads %j', (text, value) => expect(parseData(text, 'f').value).toEqual(value));

  test.each(['{"__proto__": {"a": 1}}', '{"__proto__": {"a": 1},}', '__proto__: {a: 1}'])(
    'keeps the key in %s',
    (text) => {
      expect(Object.entries(parseData(text, 'f').value)).toEqual([['__proto__', { a: 1 }]]);
    },
  );

  test('gives each alias its own copy', () => {
    const { a, b } = parseData('a: &a { list: [1] }\nb: *a', 'f').value as any;
    a.list.push(2);
    expect(b.list).toEqual([1]);
  });

  const levels = Array.from({ length: 9 }, (_, n) => `, &a${n + 1} [${`*a${n}, `.repeat(9)}]`).join('');
  test.each([
    ['a JSON duplicate', '{\n"a": 1,\n"\\u0061": 2}', 3, /duplicate key "a"/],
    ['a YAML duplicate', 'x:\n  /a:b: 1\n  /a:b: 2', 3, /duplicate key "\/a:b"/],
    ['a quoted duplicate', "200: a\n'200': b", 2, /duplicate key "200"/],
    ['tabs', 'a:\n\tb: 1\n\tc: 2', 2, /tab/],
    ['a tab after spaces', 'a:\n  b: 1\n  \tc: 2', 3, /tab/],
    ['a page', '\n<!DOCTYPE html><html>', 2, /HTML page/],
    ['a code fence', '```yaml\na: 1\n```', 1, /code fence/],
    ['a no-break space', 'a:\u00a01\nb: 2', 1, /no-break space/],
    ['XML', '<?xml version="1.0"?><a/>', 1, /XML/],
    ['nothing', ' \n', 1, /empty/],
    ['only a comment', '# null\n', 1, /empty/],
    ['a conflict', 'a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> main', 2, /merge conflict/],
    ['a missing comma', '{"a": 1\n"b": 2}', 2, /comma/],
    ['broken JSON that is valid YAML', '{"a":\ntru}', 2, /unexpected "tru"/],
    ['JSON cut short', '{"a": {\n"b": 1', 2, /"}" is missing/],
    ['two documents', 'a: 1\n---\nb: 2', 3, /second YAML document/],
    ['an alias in itself', 'x: 1\na: &a\n  b: *a', 2, /alias of itself/],
    ['runaway aliases', `[&a0 [x]${levels}]`, 1, /aliases expand past the limit/],
    ['a long text in many aliases', `[&a ${'x'.repeat(2 ** 18)}${', *a'.repeat(600)}]`, 1, /aliases expand/],
    ['deep JSON', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, 1, /nested deeper/],
    ['deep YAML', `a: ${'['.repeat(50_000)}`, 1, /nested deeper/],
  ])('refuses %s', (_, text, line, message) => {
    const expected = { message: expect.stringMatching(message), place: { file: 'f', line }, hint: expect.any(String) };
    expect(() => parseData(text, 'f')).toThrow(expect.objectContaining(expected));
  });

  const yaml =
    'base: &base\n  id: &id 007 # bond\nlist:\n  -\n  - [a: b, {k, v: True}]\n  - name: x\n    <<: *base\nsame: *id';
  const json = '{\r\n"a": [\r\n1.10,\r\n{"b":\r\n9223372036854775807}]}';
  test.each([
    [yaml, ['base', 'id'], 2, '007'],
    [yaml, ['list', 1, 1, 'v'], 5, 'True'],
    [yaml, ['list', 2, 'name'], 6, undefined],
    [yaml, ['list', 2, 'id'], 2, '007'],
    [yaml, ['same'], 8, '007'],
    [yaml, ['same', 'absent'], 8, undefined],
    [json, ['a', 0], 3, '1.10'],
    [json, ['a', '1', 'b'], 4, '9223372036854775807'],
  ])('locates and spells, case %#', (text, path, line, spelling) => {
    const file = parseData(text, 'f');
    expect([file.locate(path).line, file.spelling(path)]).toEqual([line, spelling]);
  });
});

describe.each(['json', 'yaml'] as const)('formatData as %s', (format) => {
  test('reads back as it was, with each key on its line', async () => {
    const tricky = fc.constantFrom(
      '<<',
      'no',
      '0b1',
      '0o7',
      '1e3',
      '~',
      '2024-01-02',
      '__proto__',
      'a\n b ',
      '\u0085\u007f\uffff',
    );
    const text = fc.oneof(tricky, fc.string({ unit: 'binary' }));
    await fc.assert(
      fc.property(fc.dictionary(text, fc.oneof(text, fc.jsonValue())), (generated) => {
        const value = JSON.parse(JSON.stringify({ ...generated, last: [1] }));
        const written = formatData(value, parseData('{}', 'f'), format);
        const file = parseData(written, 'f');
        expect(JSON.stringify(file.value)).toBe(JSON.stringify(value));
        expect(written.split('\n')[file.locate(['last']).line - 1]).toContain('last');
      }),
    );
  });

  test('keeps the digits of numbers', () => {
    const file = parseData('[9223372036854775807, -0x7fffffffffffffff, 1.10, +007]', 'f');
    const numbers = formatData(file.value, file, format).match(/-?\d[\d.]*/g);
    expect(numbers).toEqual(['9223372036854775807', '-9223372036854775807', '1.10', '7']);
  });
});
