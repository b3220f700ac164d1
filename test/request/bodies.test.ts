import { describe, expect, test } from 'vitest';
import { array, binary, integer, number, object, string, withBody } from './operation.ts';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const size = object({ w: integer, h: integer });
const bytes = new Uint8Array([0xfb, 0xff, 0x00, 0x0d, 0x0a]);
const base64 = Buffer.from(bytes).toString('base64');

test.each([
  [JSON_TYPE, size, { h: 2, w: '1' }, '{"w":1,"h":2}'],
  [JSON_TYPE, size, {}, '{}'],
  [JSON_TYPE, object({ '@id': integer }), { id: '9223372036854775807' }, '{"@id":9223372036854775807}'],
  [JSON_TYPE, object({ note: { type: ['string', 'null'] } }), { note: null }, '{"note":null}'],
  [JSON_TYPE, string, { body: 'a' }, '"a"'],
  ['application/json-patch+json', array(size), { body: [] }, '[]'],
  ['application/x-ndjson', array(size), { body: [{ w: 1 }, { w: 2 }] }, '{"w":1}\n{"w":2}\n'],
  ['text/plain', string, { body: 'a "b"\n' }, 'a "b"\n'],
  [
    FORM,
    object({ to: string, n: number, tag: array(string) }),
    { to: '+1 &', n: 1e-7, tag: ['a', 'b'] },
    'to=%2B1%20%26&n=0.0000001&tag=a&tag=b',
  ],
  [FORM, object({ size }), { size: { w: 1 } }, 'size=%7B%22w%22%3A1%7D'],
  [FORM, size, {}, ''],
])('%s, case %#', (type, schema, args, expected) => {
  const { headers, body } = withBody(type, schema)(args);
  expect([headers['content-type'], body]).toEqual([type, expected]);
});

test('text beyond ASCII says that it is UTF-8', () => {
  for (const type of ['text/csv', 'text/csv; charset=ISO-8859-1'])
    expect(withBody(type, string)({ body: 'é' }).headers['content-type']).toBe('text/csv; charset=utf-8');
});

test('an optional body is left out, or is complete', () => {
  const call = withBody(JSON_TYPE, object({ '@id': string, w: integer }, { required: ['@id'] }), { required: false });
  expect(call({})).toEqual({ method: 'POST', path: '/', query: '', headers: {} });
  expect(() => call({ w: 1 })).toThrow('- id: is required');
});

describe('bytes', () => {
  const call = withBody('application/octet-stream', binary);
  test.each(['+/8ADQo=', '+/8ADQo', '-_8ADQo', '+/8A\r\nDQo=', 'data:;base64,+/8ADQo='])('%j is read', (body) => {
    expect(call({ body }).body).toEqual(bytes);
  });
  test.each(['not base64!', 'A', '+_8A', 'data:text/plain,a', 'data:a/b\r\nX: y;base64,'])('%j is refused', (body) => {
    expect(() => call({ body })).toThrow(/- body: must .*image\/png/);
  });
  test('megabytes arrive whole', () => {
    const file = Buffer.alloc(5_000_000, bytes);
    expect(file.equals(call({ body: file.toString('base64url') }).body)).toBe(true);
  });
});

describe('Encoding Objects in a form', () => {
  const form = (encoding) => withBody(FORM, object({ v: {}, role: string }), { encoding: { v: encoding } });
  test.each([
    [{ style: 'deepObject' }, [{ sku: 'a' }, { sku: 'b' }], 'v%5B0%5D%5Bsku%5D=a&v%5B1%5D%5Bsku%5D=b'],
    [{ explode: false }, ['a', 'b'], 'v=a,b'],
    [{ style: 'form' }, { a: 1 }, 'a=1'],
    [{ allowReserved: true }, 'a/b&c', 'v=a/b%26c'],
    [{ contentType: JSON_TYPE }, 'a', 'v=%22a%22'],
  ])('%j', (encoding, v, expected) => {
    expect(form(encoding)({ v }).body).toBe(expected);
  });
  test('an exploded field cannot pose as another', () => {
    expect(() => form({ style: 'form' })({ v: { role: 'admin' } })).toThrow('v.role: is the name of another part');
  });
});

describe('multipart', () => {
  async function parts(properties, args, encoding?) {
    const { headers, body } = withBody('multipart/form-data', object(properties), { encoding })(args);
    const form = await new Response(body, { headers }).formData();
    const read = async ([name, part]) =>
      typeof part === 'string' ? [name, part] : [name, part.name, part.type, new Uint8Array(await part.arrayBuffer())];
    return { text: Buffer.from(body).toString(), read: await Promise.all([...form].map(read)) };
  }

  test('text, a list, an object and a file', async () => {
    const args = { note: 'é\n', n: [1, 2], size: { w: 1 }, file: base64 };
    const { read, text } = await parts({ note: string, n: array(integer), size, file: binary }, args);
    expect(read).toEqual([
      ['note', 'é\n'],
      ['n', '1'],
      ['n', '2'],
      ['size', '{"w":1}'],
      ['file', 'file', 'application/octet-stream', bytes],
    ]);
    expect(text).toContain('name="size"\r\nContent-Type: application/json\r\n');
  });

  test('files take their names and types from a data URL, or their type from the encoding', async () => {
    const files = [`data:image/gif;name=caf%C3%A9 1.gif;base64,${base64}`, base64];
    const { read } = await parts({ files: array(binary) }, { files }, { files: { contentType: 'image/*, image/png' } });
    expect(read).toEqual([
      ['files', 'café 1.gif', 'image/gif', bytes],
      ['files', 'files', 'image/png', bytes],
    ]);
  });

  test('a file name cannot leave its quotes', async () => {
    const { text } = await parts({ file: binary }, { file: 'data:;name=a"%0D%0Ab\\;base64,' });
    expect(text).toContain('filename="a%22%0D%0Ab%5C"\r\n');
  });

  test('a field that takes a file or text tells them apart', async () => {
    const v = array({ oneOf: [binary, string] });
    const { read } = await parts({ v }, { v: ['file_123', `data:;base64,${base64}`] });
    expect(read).toEqual([
      ['v', 'file_123'],
      ['v', 'v', 'application/octet-stream', bytes],
    ]);
  });

  test('a style is not percent-encoded, and XML follows its schema', async () => {
    const encoding = { tag: { explode: false }, size: { contentType: 'application/xml' } };
    const { read } = await parts({ tag: array(string), size }, { tag: ['a b', 'c'], size: { w: 1 } }, encoding);
    expect(read).toEqual([
      ['tag', 'a b,c'],
      ['size', '<?xml version="1.0" encoding="UTF-8"?><size><w>1</w></size>'],
    ]);
  });

  test('a bad file is named', async () => {
    await expect(parts({ files: array(binary) }, { files: [base64, '?'] })).rejects.toThrow('files[1]: must be base64');
  });
});
