import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readValue, toResult } from '../../worker/result/index.ts';
import { array, integer, object, replyOf, resultOf, string, toolFor } from './support.ts';

const shelf = { schema: object({ id: integer, name: string }) };
const png = Buffer.from('89504e470d0a1a0a00ff', 'hex');
const latin = (text) => Buffer.from(text, 'latin1');

describe('JSON', () => {
  test.each([
    ['an object', '{"id":1}', '{"id":1}', { id: 1 }],
    ['a list', '[1]', '[1]', { result: [1] }],
    ['false', 'false', 'false', { result: false }],
    ['null', 'null\n', 'null', { result: null }],
    [
      'indented',
      '{\r\n\t"a b": [ 1.10, "x \\" y\\\\" ]\n}',
      '{"a b":[1.10,"x \\" y\\\\"]}',
      { 'a b': [1.1, 'x " y\\'] },
    ],
    ['spaced on one line', '{"a": 1, "b": 2}', '{"a":1,"b":2}', { a: 1, b: 2 }],
    ['escaped', '["\\u00e9\\ud83d\\ude00\\u0022\\\\u0041"]', '["é😀\\"\\\\u0041"]', { result: ['é😀"\\u0041'] }],
    ['a long integer', '{"a": -9223372036854775807}', '{"a":-9223372036854775807}', { a: '-9223372036854775807' }],
    ['the last safe integer', '[9007199254740991]', '[9007199254740991]', { result: [9007199254740991] }],
    ['a long decimal', '[ 0.12345678901234567890 ]', '[0.12345678901234567890]', { result: [0.12345678901234568] }],
    ['__proto__', '{"__proto__":{"a":1}}', '{"__proto__":{"a":1}}', JSON.parse('{"__proto__":{"a":1}}')],
  ])('%s', async (_, body, text, data) => {
    const result = await resultOf({ body });
    expect(result.texts).toEqual([text]);
    expect(JSON.stringify(result.data)).toBe(JSON.stringify(data));
  });

  test.each([
    'application/hal+json',
    'Application/JSON; charset="UTF-8"',
    'text/json',
    'application/x-amz-json-1.1',
    'application/json, application/json',
    'text/plain',
    'text/html',
    'application/octet-stream',
    'nonsense',
    null,
  ])('is read from %s where it was promised', async (type) => {
    expect((await resultOf({ type, body: { id: 1 } }, shelf)).data).toEqual({ id: 1 });
  });

  test('stays text where text was promised', async () => {
    const result = await resultOf({ type: 'text/plain', body: '{"a": 1}' }, { schema: string, promised: 'text/plain' });
    expect([result.texts, result.data]).toEqual([['{"a": 1}'], undefined]);
  });

  test('indented or not, the text is the compact form', () => {
    const tool = toolFor();
    return fc.assert(
      fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom(0, 2, '\t'), async (value, indent) => {
        const { content } = await toResult(replyOf({ body: JSON.stringify(value, null, indent) }), tool, {
          maxBytes: 1e6,
        });
        expect(content).toEqual([{ type: 'text', text: JSON.stringify(value) }]);
      }),
    );
  });
});

describe('a reply that differs from its description', () => {
  const deep = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;
  test.each([
    ['null, missing and extra fields', { body: { id: null, more: 1 } }, { id: null, more: 1 }],
    ['a field of another type', { body: { id: 'c-7', name: 'a' } }, { _unexpected: { id: 'c-7', name: 'a' } }],
    ['a fraction for an integer', { body: { id: 1.5 } }, { _unexpected: { id: 1.5 } }],
    ['a list for an object', { body: [1] }, { result: [1] }],
    ['malformed JSON', { body: '{"id":' }, { _unexpected: '{"id":' }],
    ['JSON nested too deeply', { body: deep }, { _unexpected: deep }],
    ['a page', { type: 'text/html', body: '<p>Soon</p>' }, { _unexpected: '<p>Soon</p>' }],
    ['an image', { type: 'image/png', body: png }, { _unexpected: { mimeType: 'image/png', bytes: 10 } }],
    ['nothing', { body: ' \n' }, { _status: 200 }],
  ])('%s', async (_, reply, data) => expect((await resultOf(reply, shelf)).data).toEqual(data));

  test('a list of other things', async () => {
    expect((await resultOf({ body: ['a'] }, { schema: array(integer) })).data).toEqual({ _unexpected: ['a'] });
  });

  test('a described field keeps its name', async () => {
    const { data } = await resultOf({ body: 'oops' }, { schema: object({ _unexpected: integer }) });
    expect(data).toEqual({ __unexpected: 'oops' });
  });
});

describe('a long integer where the schema says a number', () => {
  const id = '9223372036854775807';
  const schema = object({ id: integer, sizes: array({ type: 'number' }), wide: { ...integer, format: 'int64' } });

  test('leaves null, and its digits under its path', async () => {
    const body = `{"id":${id},"sizes":[1,-${id}],"wide":${id},"more":${id}}`;
    const { texts, data } = await resultOf({ body }, { schema });
    const _integers = { id, 'sizes[1]': `-${id}` };
    expect([texts, data]).toEqual([[body], { id: null, sizes: [1, null], wide: id, more: id, _integers }]);
  });

  test('as the whole reply', async () => {
    expect((await resultOf({ body: id }, { schema: integer })).data).toEqual({
      result: null,
      _integers: { result: id },
    });
  });

  test('stays in place where the paths would pass the bound', async () => {
    const sizes = Array(15).fill(id);
    const { data } = await resultOf({ body: `{"sizes":[${sizes}]}` }, { schema }, { maxBytes: 400 });
    expect(data).toEqual({ _unexpected: { sizes } });
  });
});

describe('text', () => {
  test.each([
    ['text/csv; charset=ISO-8859-1', latin('caf\xe9 \x80'), 'café €'],
    ['text/plain; charset=Shift_JIS', Buffer.from('93fa967b', 'hex'), '日本'],
    ['text/plain; charset=latin1', Buffer.from('\ufeffcafé'), 'café'],
    ['text/plain', Buffer.from('\ufeffcafé', 'utf16le'), 'café'],
    ['text/plain', Buffer.from('\ufeffcafé', 'utf16le').swap16(), 'café'],
    ['text/plain; charset=klingon', Buffer.from('café'), 'café'],
    ['text/plain', latin('caf\xe9'), 'café'],
    ['text/plain', Buffer.concat([Buffer.from('café'), latin('\xff')]), 'café\ufffd'],
    ['text/html', latin('<meta charset="iso-8859-2">\xb1'), '<meta charset="iso-8859-2">ą'],
    [
      'application/xml',
      latin('<?xml version="1.0" encoding="koi8-r"?><a>\xc1</a>'),
      '<?xml version="1.0" encoding="koi8-r"?><a>а</a>',
    ],
  ])('%s is decoded (%#)', async (type, body, text) => expect((await resultOf({ type, body })).texts).toEqual([text]));

  test.each([
    ['application/x-ndjson', '{"a":1}\n'],
    ['application/jsonl', '{"a":1}\n{"a":2}\n'],
    ['text/event-stream', 'data: {"a":1}\n\n'],
    ['image/svg+xml', '<svg/>'],
    ['application/yaml', 'a: 1'],
    ['application/vnd.shelf; charset=utf-8', 'a'],
    [null, '00123'],
  ])('%s arrives as it is', async (type, body) => {
    const { texts, data } = await resultOf({ type, body });
    expect([texts, data]).toEqual([[body], undefined]);
  });
});

describe('bytes', () => {
  const blob = (mimeType, body) => ({
    type: 'resource',
    resource: { uri: 'https://api.example/shelves', mimeType, blob: Buffer.from(body).toString('base64') },
  });
  const data = png.toString('base64');

  test.each([
    ['image/webp; charset=utf-8', png, { type: 'image', mimeType: 'image/webp', data }],
    ['audio/wav', png, { type: 'audio', mimeType: 'audio/wav', data }],
    [null, png, { type: 'image', mimeType: 'image/png', data }],
    ['application/pdf; charset=utf-8', '%PDF-1', blob('application/pdf', '%PDF-1')],
    ['binary/octet-stream', '%PDF-1', blob('application/pdf', '%PDF-1')],
    [null, '\0\x01', blob('application/octet-stream', '\0\x01')],
  ])('%s (%#)', async (type, body, block) => expect((await resultOf({ type, body })).content).toEqual([block]));

  test('a described download is not sniffed', async () => {
    const type = 'application/octet-stream';
    const { content } = await resultOf({ type, body: '{}' }, { schema: string, promised: type });
    expect(content).toEqual([blob(type, '{}')]);
  });

  test('are never cut', () => {
    const tool = toolFor();
    return fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 1, maxLength: 2000, size: 'max' }), async (body) => {
        const { content } = await toResult(replyOf({ type: 'video/mp4', body }), tool, { maxBytes: 1024 });
        expect(content).toEqual([blob('video/mp4', body)]);
      }),
    );
  });

  test('past their limit are refused', async () => {
    const { isError, texts } = await resultOf({ type: 'image/png', body: new Uint8Array(8 * 2 ** 20 + 1) });
    expect(isError).toBe(true);
    expect(texts[0]).toMatch(/succeeded.*8388609 bytes.*8 MiB/);
  });
});

describe('readValue', () => {
  test.each([
    [{ body: '[9223372036854775807]' }, [9223372036854775807n]],
    [{ type: 'text/xml', body: '<a><b>1</b></a>' }, { b: '1' }],
    [{ type: 'text/csv', body: 'a,b' }, 'a,b'],
    [
      { type: 'image/png', body: png },
      { mimeType: 'image/png', base64: png.toString('base64') },
    ],
    [{ status: 204 }, null],
    [
      { status: 201, headers: { location: '/1' } },
      { _status: 201, _location: '/1' },
    ],
  ])('%#', async (reply, value) => expect(await readValue(replyOf(reply), toolFor())).toEqual(value));

  test('throws for an error status', () =>
    expect(readValue(replyOf({ status: 404, body: 'gone' }), toolFor())).rejects.toThrow(/404.*\ngone/));
});
