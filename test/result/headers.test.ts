import { describe, expect, test } from 'vitest';
import { bytesOf, integer, object, resultOf } from './support.ts';

describe('links', () => {
  test('stand beside the JSON', async () => {
    const link = '</s?a=1,2>; title="x, <y>"; rel="prev first", <?cursor=p2>; REL=next, </css>; rel=preload';
    const headers = { link, location: '/s/8', 'x-total-count': '40', 'x-ratelimit-total': '9', 'x-next-page': '' };
    const { texts, data } = await resultOf({ status: 201, headers, body: { id: 1 } });
    const _links = { next: '?cursor=p2', prev: '/s?a=1,2', first: '/s?a=1,2', 'x-total-count': '40' };
    expect(data).toEqual({ id: 1, _location: '/s/8', _links });
    expect(texts).toEqual([
      '{"id":1}',
      'Location: /s/8\nnext: ?cursor=p2\nprev: /s?a=1,2\nfirst: /s?a=1,2\nx-total-count: 40',
    ]);
  });

  test("leave the API's own _links alone", async () => {
    const { data } = await resultOf({ headers: { link: '<b>; rel=next' }, body: { _links: 'a' } });
    expect(data).toEqual({ _links: 'a', __links: { next: 'b' } });
  });

  test("do not show the gateway's key", async () => {
    const securitySchemes = { key: { type: 'apiKey', in: 'query', name: 'api_key' } };
    const described = { components: { securitySchemes }, security: [{ key: [] }] };
    const headers = { link: '</s?api_key=s3cret&page=2>; rel=next', location: '/s?api%5Fkey=s3cret#top' };
    const { data } = await resultOf({ headers, body: {} }, described);
    expect(data).toEqual({ _location: '/s#top', _links: { next: '/s?page=2' } });
  });

  test('are left out whole where they are too long', async () => {
    const headers = { link: `<${'a'.repeat(2000)}>; rel=last, <b>; rel=next` };
    const { data } = await resultOf({ headers, body: {} }, {}, { maxBytes: 1024 });
    expect(data).toEqual({ _links: { next: 'b' }, _note: expect.stringContaining('left out') });
  });
});

describe('a reply without a body', () => {
  test('says its status', async () => {
    const { texts, data, isError } = await resultOf({ status: 204 });
    expect([texts, data, isError]).toEqual([['The API answered 204 No Content, with no body.'], undefined, undefined]);
  });

  test.each(['head', 'options'])('to %s is its useful headers', async (method) => {
    const headers = { etag: '"7"', allow: 'GET', 'set-cookie': 'a=1', 'x-auth-token': 't', server: 'x' };
    const { texts, data } = await resultOf({ type: null, headers }, { method });
    expect(data).toEqual({ _status: 200, _headers: { allow: 'GET', etag: '"7"' } });
    expect(texts[1]).toBe('allow: GET\netag: "7"');
  });

  test.each([
    ['get', 302, undefined],
    ['post', 303, undefined],
    ['post', 307, true],
  ])('%s answered %d tells where it leads', async (method, status, isError) => {
    const result = await resultOf(
      { status, headers: { location: 'https://files.example/1' }, body: 'Moved' },
      { method },
    );
    expect(result.isError).toBe(isError);
    expect(result.texts.join('\n')).toMatch(/not followed/);
    expect(result.texts.join('\n')).toContain('Location: https://files.example/1');
  });

  test('304 is no error', async () => {
    expect((await resultOf({ status: 304 }, { schema: object({ id: integer }) })).data).toEqual({ _status: 304 });
  });
});

describe('an error', () => {
  const page = '<!doctype html><style>p{}</style><h1>Bad &amp; <b>slow</b></h1><!-- <p>x --><p>caf&#233;<script>1<2';
  const date = 'Mon, 05 Jan 2026 10:00:00 GMT';

  test.each([
    [
      { status: 404, body: '{ "message": "no shelf" }' },
      /^The API answered 404 Not Found\.\n{"message":"no shelf"}\nCheck/,
    ],
    [{ status: 502, type: 'text/html', body: page }, /\nBad & slow café\n.*Try again later/],
    [{ status: 400, type: 'text/xml', body: '<e>odd</e>' }, /\n<e>odd<\/e>\nCorrect/],
    [{ status: 418, type: 'image/png', body: 'abc' }, /418\.\n\(3 bytes of image\/png\)/],
    [{ status: 401, headers: { 'www-authenticate': 'Bearer error="invalid_token"' } }, /invalid_token/],
    [{ status: 429, headers: { 'retry-after': '120' } }, /Retry after 120 seconds/],
    [{ status: 503, headers: { date, 'retry-after': date.replace(':00:00', ':01:30') } }, /Retry after 90 seconds/],
    [{ status: 503, headers: { 'retry-after': 'soon' } }, /Unavailable\.\nThe fault/],
  ])('is told with a next step (%#)', async (reply, text) => {
    const result = await resultOf(reply, { schema: object({ id: integer }) });
    expect([result.isError, result.data]).toEqual([true, undefined]);
    expect(result.texts).toEqual([expect.stringMatching(text)]);
  });

  test('of a write warns against repeating it', async () => {
    expect((await resultOf({ status: 500 }, { method: 'post' })).texts[0]).toContain('whether the change was made');
  });

  test('ends in the advice that is given', async () => {
    const { texts } = await resultOf({ status: 401 }, {}, { advice: 'Set UPSTREAM_KEY.' });
    expect(texts).toEqual(['The API answered 401 Unauthorized.\nSet UPSTREAM_KEY.']);
  });

  test.each([
    [{ trace: '😀'.repeat(50_000), message: 'the reason' }, 102_400, 8192],
    [`the reason ${'😀'.repeat(50_000)}`, 1024, 1024],
  ])('is bounded and keeps its reason (%#)', async (body, maxBytes, bound) => {
    const [text] = (await resultOf({ status: 500, body }, {}, { maxBytes })).texts;
    expect(bytesOf(text)).toBeLessThanOrEqual(bound);
    expect(text).toMatch(/the reason.*\n\(Cut from \d+ bytes/);
    expect(text.isWellFormed()).toBe(true);
  });
});
