import { describe, expect, test, vi } from 'vitest';
import { checkSelect, shapeValue } from '../../worker/result/index.ts';
import { array, bytesOf, integer, object, opened, resultOf, string } from './support.ts';

const shelves = Array.from({ length: 5000 }, (_, id) => ({ id, note: 'n'.repeat(40) }));
const listed = { schema: object({ shelves: array(object({ id: integer, note: string })), next: string }) };
const shaped = async (value, shaping = {}) => opened(await shapeValue(value, { maxBytes: 2048, ...shaping }));

describe('cutting', () => {
  test('keeps whole items from the start, and the cursor', async () => {
    const { texts, data } = await resultOf({ body: { shelves, next: 'p2' } }, listed);
    const { length } = data.shelves;
    expect(data).toEqual({
      shelves: shelves.slice(0, length),
      next: 'p2',
      _truncated: expect.stringMatching(
        `^Kept ${length} of 5000 items in shelves; the whole is ${bytesOf({ shelves, next: 'p2' })} bytes. For the rest`,
      ),
    });
    expect(texts).toEqual([JSON.stringify(data)]);
    expect(bytesOf(data)).toBeLessThanOrEqual(102_400);
    expect(bytesOf(data)).toBeGreaterThan(101_000);
  });

  test('leaves a reply of exactly the bound alone', async () => {
    const value = { a: 'é'.repeat(1020) };
    expect((await shaped(value)).data).toEqual(value);
    expect((await shaped(value, { maxBytes: 2047 })).data._truncated).toMatch(/of 1020 characters in a;/);
  });

  test('shares the room between lists, and finds a nested cursor', async () => {
    const pageInfo = { endCursor: 'c'.repeat(300) };
    const { data } = await shaped({ data: { a: shelves, 'b c': shelves, pageInfo } });
    expect(data.data.pageInfo).toEqual(pageInfo);
    expect(Math.abs(data.data.a.length - data.data['b c'].length)).toBeLessThanOrEqual(1);
    expect(data._truncated).toContain('items in data."b c"');
  });

  test('drops fields of a wide map, but not the cursor at its end', async () => {
    const { data } = await shaped({
      ...Object.fromEntries(shelves.map(({ id, note }) => [`k${id}`, note])),
      nextToken: 't',
    });
    expect(data).toMatchObject({
      k0: shelves[0].note,
      nextToken: 't',
      _truncated: expect.stringContaining('of 5001 fields'),
    });
  });

  test('goes into an item that is too large alone', async () => {
    const { data } = await shaped([{ body: 'x'.repeat(9000), id: 1 }, { id: 2 }]);
    expect(data.result).toEqual([{ body: expect.stringMatching(/^x{1000,}$/), id: 1 }]);
    expect(data._truncated).toMatch(/1 of 2 items, \d+ of 9000 characters in \[0\]\.body/);
  });

  test('ends text between characters', async () => {
    const { texts } = await resultOf({ type: 'text/plain', body: '😀'.repeat(1000) }, {}, { maxBytes: 1025 });
    expect(texts).toEqual([expect.stringMatching(/^😀{100,}$/u), expect.stringContaining('the whole is 4000 bytes')]);
  });

  test('stores the reply once, and only when it cuts', async () => {
    const keep = vi.fn(async () => 'Read result://7.');
    await shaped(shelves.slice(0, 2), { keep });
    expect(keep).not.toHaveBeenCalled();
    const { data } = await shaped([{ wide: 'x'.repeat(9000) }], { keep, format: 'table' });
    expect(data._truncated).toMatch(/bytes\. Read result:\/\/7\.$/);
    expect(keep).toHaveBeenCalledOnce();
  });

  test('does without a store that fails', async () => {
    const { data } = await shaped(shelves, { keep: () => Promise.reject(new Error('full')) });
    expect(data._truncated).toContain('smaller pages');
  });
});

describe('select', () => {
  test('sees the whole reply', async () => {
    expect((await resultOf({ body: { shelves } }, listed, { select: 'shelves[-1].{id: id}' })).data).toEqual({
      id: 4999,
    });
  });

  test('still satisfies the output schema', async () => {
    const { data } = await resultOf({ body: { shelves } }, listed, { select: '{shelves: length(shelves)}' });
    expect(data).toEqual({ _unexpected: { shelves: 5000 } });
  });

  test.each([
    ['[9223372036854775807,9223372036854775806]', '[?@ == `9223372036854775806`]', '[9223372036854775806]'],
    ['{"n":9223372036854775807,"s":"9223372036854775807"}', 's', '"9223372036854775807"'],
    ['{"sort":[10,9,100]}', "[sort( sort )[0], sort(to_array('sort('))]", '[9,["sort("]]'],
    ['[{"constructor":"a"},{}]', '[].{c: constructor}', '[{"c":"a"},{"c":null}]'],
  ])('on %s: %s', async (body, select, text) =>
    expect((await resultOf({ body }, {}, { select })).texts).toEqual([text]),
  );

  test('reads XML that nothing describes', async () => {
    expect((await resultOf({ type: 'text/xml', body: '<a><b>x</b></a>' }, {}, { select: 'b' })).data).toEqual({
      result: 'x',
    });
  });

  test.each([
    [{ body: { a: 1, b: 2 } }, 'c', 'null', /matched nothing. The reply has: a, b/],
    [{ body: { a: 1 } }, 'length(a)', '{"a":1}', /select failed.*length\(\)/],
    [{ body: { a: 1 } }, Array(40).fill('[@,@]').join('|'), '{"a":1}', /too large/],
    [{ type: 'text/csv', body: 'a,b' }, 'a', 'a,b', /not applied/],
  ])('says why it gave nothing (%#)', async (reply, select, text, note) => {
    expect((await resultOf(reply, {}, { select })).texts).toEqual([text, expect.stringMatching(note)]);
  });

  test.each([
    ['items[', /not valid.*JMESPath/],
    ['$.items', /not valid/],
    ['a[].{n: size(b)}', /Unknown function: size/],
    ['length(a, b)', /takes 1 argument/],
    ['a'.repeat(4097), /limit of 4096/],
  ])('is refused before a request (%#)', (select, message) => expect(checkSelect(select)).rejects.toThrow(message));

  test('is accepted where it is sound', () =>
    expect(checkSelect('sort_by(a, &b)[:3].join(`", "`, c)')).resolves.toBeUndefined());
});

describe('a table', () => {
  const format = 'table';

  test('quotes only what would be misread', async () => {
    const rows = [
      { id: 9223372036854775807n, s: 'a, "b"', by: { name: 'x' }, 'a.b': [1] },
      { id: null, s: 'null', by: {} },
      { id: '12', s: 'a\tb\n', by: { name: '' } },
    ];
    const { texts, data } = await shaped(rows, { format });
    expect(texts[0].split('\n')).toEqual([
      'id\ts\tby.name\t"a.b"\tby',
      '9223372036854775807\ta, "b"\tx\t[1]\t',
      'null\t"null"\t\t\t{}',
      '"12"\t"a\\tb\\n"\t""\t\t',
    ]);
    expect([texts.length, data]).toEqual([1, undefined]);
  });

  test('is made of the main list of an envelope', async () => {
    const { texts } = await shaped(
      { errors: [{ a: 1 }], data: { rows: [{ a: 1 }, { a: 2 }], next: 'p2' } },
      { format },
    );
    expect(texts).toEqual(['a\n1\n2', 'The table is data.rows in {"errors":[{"a":1}],"data":{"next":"p2"}}']);
  });

  test('is cut by rows, and stands in structured content in place of the records', async () => {
    const reply = { body: { shelves, next: 'p2' } };
    const { texts, data } = await resultOf(reply, listed, { format });
    const rows = texts[0].split('\n').length - 1;
    expect(data).toEqual({
      next: 'p2',
      _table: { path: 'shelves', text: texts[0] },
      _truncated: expect.stringContaining(`${rows} of 5000 items in shelves`),
    });
    expect(rows).toBeGreaterThan((await resultOf(reply, listed)).data.shelves.length);
  });

  test.each([
    ['no records', [1, 2]],
    ['records with nothing in common', Array.from({ length: 50 }, (_, n) => ({ [`k${n}`]: n }))],
  ])('gives way to JSON for %s', async (_, value) => {
    expect((await shaped(value, { format })).texts).toEqual([
      JSON.stringify(value),
      expect.stringContaining('a table needs'),
    ]);
  });
});

describe('shapeValue', () => {
  test('takes what JSON makes of a value', async () => {
    expect((await shaped(undefined)).data).toEqual({ result: null });
    expect((await shaped({ a: undefined, b: new Date(0) })).data).toStrictEqual({ b: '1970-01-01T00:00:00.000Z' });
  });

  test('refuses a cycle', () => {
    const loop: any[] = [];
    loop.push(loop);
    return expect(shaped(loop)).rejects.toThrow(/200 levels/);
  });
});
