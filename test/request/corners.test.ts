// Where the compiler and the request must agree on what a description's author means.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compiled, gives, parameter, takes, tool } from '../compile/support.ts';
import { array, binary, caller, integer, object, ref, string, withParameter } from './operation.ts';

const textOf = ({ body }) => Buffer.from(body).toString();

describe('a merge patch', () => {
  const PATCH = 'application/merge-patch+json';
  const User = object({
    name: { enum: ['a'] },
    home: object({ id: string, city: string }, { required: ['id'] }),
    labels: { type: 'object', additionalProperties: string },
    pet: { oneOf: [object({ bark: string }), object({ purr: string })] },
    boss: ref('User'),
    phones: array(object({ kind: string })),
  });
  const call = caller({ requestBody: takes(ref('User'), PATCH) }, { schemas: { User } });

  test.each([
    { name: null },
    { home: { id: '1', city: null } },
    { labels: { any: null } },
    { pet: { purr: null } },
    { boss: { boss: { phones: null } } },
  ])('sends the null in %j', (patch) => expect(JSON.parse(call(patch).body)).toEqual(patch));

  test('replaces a list whole, so null in an item means absent', () => {
    expect(call({ phones: [{ kind: null }] }).body).toBe('{"phones":[{}]}');
  });

  test('cannot delete what is required', () => {
    expect(() => call({ home: { id: null } })).toThrow('home.id: is null, but must be text');
  });

  test('tells the model, however long the description', () => {
    const requestBody = takes(object({ a: string }), PATCH);
    const { listing, args } = tool({ description: 'Words. '.repeat(400), requestBody });
    expect(args.a).toEqual({ anyOf: [string, { type: 'null' }] });
    expect(listing.description).toContain('null deletes a field');
    expect(listing.description.length).toBeLessThanOrEqual(2000);
  });
});

describe('a value that is a piece of a URL', () => {
  const [azure, reserved] = [{ 'x-ms-skip-url-encoding': true }, { allowReserved: true }];
  const pathOf = (path, mark, v) => caller({ parameters: [parameter('path', 'v', mark)] }, { path })({ v }).path;

  test.each([
    ['/{v}/locks', azure, '/subscriptions/1/groups/a%20b(2)', '/subscriptions/1/groups/a%20b(2)/locks'],
    ['/{v}/locks', azure, 'a b?c#d', '/a%20b%3Fc%23d/locks'],
    ['/data/{v}', reserved, 'a/b:c', '/data/a/b:c'],
    ['/data/{v}/meta', reserved, 'a/b:c', '/data/a%2Fb:c/meta'],
  ])('%s with %j sends %s', (path, mark, v, sent) => expect(pathOf(path, mark, v)).toBe(sent));

  test.each(['/', '//host/a', '/../a', 'a/%2e%2E/b'])('%s is refused', (v) => {
    for (const mark of [azure, reserved]) expect(() => pathOf('/{v}', mark, v)).toThrow('would change the route');
  });

  test('is not encoded twice in a query', () => {
    expect(caller({ parameters: [parameter('query', 'v', azure)] })({ v: 'a%3D&b' }).query).toBe('v=a%3D%26b');
  });

  test.each([
    ['/data/{id}/admin', undefined, ['a slash in "v" is sent as %2F, since it could lead to /data/{id}/admin']],
    ['/other/{id}/admin', true, []],
  ])('allowReserved beside %s', (other, segments, messages) => {
    const get = { parameters: [parameter('path', 'v', reserved)] };
    const { tools, warnings } = compiled({ paths: { '/data/{v}': { get }, [other]: {} } });
    expect([tools[0].plan.parameters[0].segments, warnings.map(({ message }) => message)]).toEqual([
      segments,
      messages,
    ]);
  });
});

describe('media types', () => {
  test.each([
    [['image/*'], 'data:image/webp;base64,aGk=', 'image/webp'],
    [['*/*'], 'data:text/csv;charset=utf-8;base64,aGk=', 'text/csv; charset=utf-8'],
    [['image/png', 'image/jpeg'], 'data:image/jpeg;base64,aGk=', 'image/jpeg'],
    [['image/png', 'image/jpeg'], 'aGk=', 'image/png'],
    [['application/octet-stream'], 'data:image/png;base64,aGk=', 'application/octet-stream'],
  ])('bytes for %j, given as %s', (types, body, type) => {
    const content = Object.fromEntries(types.map((each) => [each, { schema: binary }]));
    const request = caller({ requestBody: { content } })({ body });
    expect([request.headers['content-type'], textOf(request)]).toEqual([type, 'hi']);
  });

  test('a parameter of an unknown type is text, not bytes', () => {
    const parameters = [{ name: 'v', in: 'querystring', content: { 'application/x-path': { schema: string } } }];
    expect(caller({ parameters })({ v: '$.a[1]' }).query).toBe('%24.a%5B1%5D');
  });

  test('a required Accept or Content-Type is sent, unless a reply or the body names a type', () => {
    const schema = { enum: ['application/xml', 'application/json'] };
    const parameters = ['Accept', 'Content-Type'].map((name) => parameter('header', name, { required: true, schema }));
    expect(caller({ parameters })({}).headers).toEqual({
      accept: 'application/json',
      'content-type': 'application/json',
    });
    const described = { parameters, requestBody: takes(string, 'text/plain'), responses: gives(string, 'text/csv') };
    expect(caller(described)({ body: 'a' }).headers).toEqual({ accept: 'text/csv', 'content-type': 'text/plain' });
  });

  test('a JSON text sequence', () => {
    const requestBody = { content: { 'application/json-seq': { itemSchema: integer } } };
    expect(caller({ requestBody })({ body: [1, 2] }).body).toBe('\x1e1\n\x1e2\n');
  });

  test.each([
    ['3.1.0', 'filename="v"\r\nContent-Type: application/octet-stream\r\n\r\nhi\r\n'],
    ['3.0.3', 'name="v"\r\n\r\naGk=\r\n'],
  ])('a part with no type in %s', (openapi, part) => {
    const call = caller({ requestBody: takes(object({ v: array({}) }), 'multipart/form-data') }, { openapi });
    expect(textOf(call({ v: ['aGk='] }))).toContain(part);
  });

  test('an object under a binary type warns', () => {
    const { warnings } = tool({ requestBody: takes(object({ a: string }), 'application/cbor') });
    expect(warnings).toMatchObject([{ message: 'this body is sent as JSON text, labelled application/cbor' }]);
  });
});

test('multipleOf holds for decimals of either sign', () => {
  const call = withParameter('query', { schema: { type: 'number', multipleOf: 0.0001 } });
  return fc.assert(
    fc.property(fc.integer(), (n) => {
      expect(call(Number(`${n}e-4`)).query).toBe(`v=${n / 10_000}`);
      expect(() => call(Number(`${n}5e-5`))).toThrow('must be a multiple of 0.0001');
    }),
  );
});

describe('defaultMapping', () => {
  const discriminator = { propertyName: 'kind', defaultMapping: 'Other' };
  const Cat = object({ kind: string, lives: integer }, { required: ['kind', 'lives'] });
  const call = caller(
    { requestBody: takes({ oneOf: [ref('Cat'), ref('Other')], discriminator }) },
    { schemas: { Cat, Other: object({ kind: string }) } },
  );

  test.each([{ kind: 'Newt' }, {}, { kind: 'Cat', lives: 9 }])('takes %j', (body) => {
    expect(JSON.parse(call({ body }).body)).toEqual(body);
  });

  test("does not take another's tag", () => expect(() => call({ body: { kind: 'Cat' } })).toThrow('body.lives'));
});
