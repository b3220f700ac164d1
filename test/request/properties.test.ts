import { parseXml } from '@rgrove/parse-xml';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ToolError } from '../../worker/outcome.ts';
import { array, binary, caller, integer, number, object, string, withBody, withParameter } from './operation.ts';

const syntax = fc.constantFrom(...'./\\?#&=;,+% "<>[]\r\n\ta', '..', '%2e', '%2F', ']]>', 'é', '😀');
const text = fc.string({ unit: syntax, maxLength: 5 });
const anyText = fc.oneof(text, fc.string({ unit: 'binary' }));
const key = fc.oneof(text, fc.constantFrom('fixed', 'Fixed', '%66ixed', '__proto__', 'constructor'));
const anyValue = fc.oneof(text, fc.array(text, { maxLength: 3 }), fc.dictionary(key, text, { maxKeys: 2 }));

/** Holds for every value that is sent, and some must be. */
function whenSent(call, holds) {
  let count = 0;
  fc.assert(
    fc.property(anyValue, (value) => {
      let request;
      try {
        request = call(value);
      } catch (error) {
        return void expect(error).toBeInstanceOf(ToolError);
      }
      count++;
      holds(request, value);
    }),
  );
  expect(count).toBeGreaterThan(20);
}

const variants = (...styles) =>
  styles.flatMap((style) =>
    [false, true].flatMap((explode) => [false, true].map((allowReserved) => ({ style, explode, allowReserved }))),
  );
const membersOf = (value) => (typeof value === 'string' ? 1 : Object.keys(value).length);

function besideFixed(where, more) {
  const fixed = { name: 'fixed', in: where, schema: string, 'x-mcp': { value: '1' } };
  const call = caller({ parameters: [{ name: 'v', in: where, schema: {}, ...more }, fixed] });
  return (v) => call({ v });
}

describe('no argument can', () => {
  test.each(variants('simple', 'label', 'matrix'))('change the route: %j', (more) => {
    whenSent(withParameter('path', more), ({ path }) => {
      expect(path).toMatch(/^\/a\/[^/]+\/z$/);
      expect(new URL(`https://api.example${path}`).pathname).toBe(path);
    });
  });

  test('leave the route through a value that spans segments', () => {
    const parameters = [{ name: 'v', in: 'path', required: true, allowReserved: true, schema: {} }];
    const call = caller({ parameters }, { path: '/a/{+v}' });
    whenSent(
      (v) => call({ v }),
      ({ path }) => expect(new URL(`https://api.example${path}`).pathname).toBe(path),
    );
  });

  test.each(variants('form', 'pipeDelimited', 'deepObject'))('add a parameter: %j', (more) => {
    whenSent(besideFixed('query', more), ({ query }, value) => {
      const { searchParams, hash } = new URL(`https://api.example/?${query}`);
      expect([hash, searchParams.getAll('fixed')]).toEqual(['', ['1']]);
      expect(query.split(/[&;]/).length).toBeLessThanOrEqual(membersOf(value) + 1);
    });
  });

  test.each(variants('form', 'cookie'))('add a cookie: %j', (more) => {
    whenSent(besideFixed('cookie', more), ({ headers }, value) => {
      const names = headers.cookie.split(';').map((cookie) => decodeURIComponent(cookie.split('=')[0].trim()));
      expect(names.filter((name) => name === 'fixed')).toHaveLength(1);
      expect(names.length).toBeLessThanOrEqual(membersOf(value) + 1);
      expect(headers.cookie).toMatch(/^[ -~]*$/);
    });
  });

  test.each([false, true])('add a header: explode %s', (explode) => {
    whenSent(withParameter('header', { explode }), ({ headers }) => {
      expect(Object.keys(headers).filter((name) => name !== 'v')).toEqual([]);
      expect(headers.v ?? '').toMatch(/^[\t -~]*$/);
    });
  });
});

describe('round trips', () => {
  const texts = fc.array(anyText, { minLength: 1, maxLength: 3 });

  test('a list in a query and in a form', () => {
    const [exploded, joined] = [true, false].map((explode) => withParameter('query', { explode }));
    const form = withBody('application/x-www-form-urlencoded', object({ v: array(string) }));
    fc.assert(
      fc.property(texts, (v) => {
        expect(new URLSearchParams(exploded(v).query).getAll('v')).toEqual(v);
        expect(joined(v).query.slice('v='.length).split(',').map(decodeURIComponent)).toEqual(v);
        expect(new URLSearchParams(form({ v }).body).getAll('v')).toEqual(v);
      }),
    );
  });

  test('a double, without an exponent', () => {
    const call = withParameter('header', { schema: { ...number, format: 'double' } });
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        const { v } = call(value).headers;
        expect(v).toMatch(/^-?\d+(\.\d+)?$/);
        expect(Number(v) === value).toBe(true);
      }),
    );
  });

  test('a 64-bit integer', () => {
    const call = withBody('application/json', object({ id: { ...integer, format: 'int64' } }));
    fc.assert(
      fc.property(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (id) => {
        expect([call({ id }).body, call({ id: String(id) }).body]).toEqual([`{"id":${id}}`, `{"id":${id}}`]);
      }),
    );
  });

  test('XML text, attributes and cdata', () => {
    const properties = {
      a: { ...string, xml: { nodeType: 'attribute' } },
      c: { ...string, xml: { nodeType: 'cdata' } },
      t: string,
    };
    const call = withBody('application/xml', object(properties, { xml: { name: 'r' } }));
    fc.assert(
      fc.property(text, text, text, (a, c, t) => {
        const { root } = parseXml(call({ a, c, t }).body);
        expect([root.attributes.a, root.text]).toEqual([a, c + t]);
      }),
    );
  });

  test('multipart text and files', async () => {
    const call = withBody('multipart/form-data', object({ note: string, file: binary }));
    await fc.assert(
      fc.asyncProperty(text, fc.uint8Array(), fc.constantFrom('base64', 'base64url'), async (note, bytes, alphabet) => {
        const { headers, body } = call({ note, file: Buffer.from(bytes).toString(alphabet) });
        const form = await new Response(body, { headers }).formData();
        expect([form.get('note'), new Uint8Array(await form.get('file').arrayBuffer())]).toEqual([note, bytes]);
      }),
    );
  });
});
