import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { api, listOf, reply, required, searcher } from './support.ts';

const record = (properties = {}) => ({ type: 'object', properties: { id: { type: 'string' }, ...properties } });
const link = (target) => reply(record(), { links: { next: target } });
const library = api(
  [
    ['GET /books/overdue', 'listOverdue', 'List overdue books'],
    ['GET /books', 'listBooks', 'List books', reply(listOf('Book'))],
    ['POST /books', 'createBook', 'Create a book'],
    ['DELETE /books/{id}', 'deleteBook', 'Delete a book'],
    ['GET /books/{id}/renew', 'canRenew', 'Check whether to renew'],
    ['POST /books/{id}/renew', 'extend', 'Renew a book for a month'],
    [
      'GET /find',
      'find',
      'Find anything',
      { parameters: [required('q')], ...reply(record({ hits: listOf('Author') })) },
    ],
    ['GET /bestselling', 'bestselling', 'Bestsellers', reply(listOf('AuthorSummary'))],
    ['GET /authors/{author_id}/portrait', 'portrait', 'Get a portrait', reply(record({ photographer: {} }))],
    [
      'GET /awards/{id}',
      'awards',
      'Get awards',
      { parameters: [required('id', { in: 'path', description: 'Of an author.' })] },
    ],
    ['POST /loans', 'lend', 'Lend', { tags: ['Circulation'], parameters: [required('bookId'), required('dueDate')] }],
    ['POST /exports', 'startExport', 'Begin a dump', link({ operationId: 'download' })],
    ['GET /files/{token}', 'download', 'Download', { description: 'Gives a spreadsheet.' }],
    ['POST /imports', 'startImport', 'Begin a load', link({ operationRef: '#/paths/~1jobs~1{ticket}/get' })],
    ['GET /jobs/{ticket}', 'progress', 'Progress'],
    ['GET /me', 'whoAmI', 'Profile'],
    ['GET /users/{user_id}/fines', 'fines', 'Fines'],
    ['GET /v1/hours', 'hoursOld', 'Opening hours', { deprecated: true }],
    ['GET /v2/hours', 'hoursNow', 'Opening hours'],
  ],
  { Book: record({ sequel: { $ref: '#/components/schemas/Book' } }), Author: record(), AuthorSummary: record() },
);
const { search, names, registry } = searcher({ '': library });

test.each([
  ['list books', 'listBooks'],
  ['deleting books', 'deleteBook'],
  ['remove a book', 'deleteBook'],
  ['add a book', 'createBook'],
  ['renew a book', 'extend'],
  ['circulation', 'lend'],
  ['due date', 'lend'],
  ['spreadsheets', 'download'],
  ['who is the photographer?', 'portrait'],
  ['opening hours', 'hoursNow'],
  [' hoursOld ', 'hoursOld'],
  ['get /books/{id}/renew', 'canRenew'],
  ['POST /books/{id}/renew', 'extend'],
])('%j finds %s first', (query, name) => expect(search(query)[0]).toBe(name));

test.each(['', '  ', 'the', 'zzzz', '__proto__', 'constructor', '= ^ +'])('%j finds nothing', (query) =>
  expect(search(query)).toEqual([]),
);

test('each step of a request has its hit', () =>
  expect(search('delete a book and get opening hours', 2).sort()).toEqual(['deleteBook', 'hoursNow']));

describe('after a hit comes the tool that gives its id', () => {
  test.each([
    ['from the path above', 'delete', ['deleteBook', 'listBooks']],
    ['for an argument', 'lend', ['lend', 'listBooks']],
    ['a search, for a name', 'portrait of Mary Shelley', ['portrait', 'find']],
    ['the list that the query speaks of', 'portrait of a bestselling author', ['portrait', 'bestselling']],
    ["by the argument's description", 'awards', ['awards', 'find']],
    ['for the caller', 'fines', ['fines', 'whoAmI']],
    ['by a link to an operationId', 'download', ['download', 'startExport']],
    ['by a link to a pointer', 'progress', ['progress', 'startImport']],
  ])('%s', (_, query, hits) => expect(search(query).slice(0, 2).sort()).toEqual(hits.toSorted()));

  test('or the next best, where that one is hidden', () =>
    expect(search('portrait of Mary Shelley', 10, ['find'])).toEqual(['portrait', 'bestselling']));

  test('also where no output schema is advertised', () =>
    expect(searcher({ '': library }, { output_schema: false }).search('awards')).toEqual(['awards', 'find']));

  test('never from another API', () =>
    expect(searcher({ a: library, b: library }).search('b_lend').slice(0, 2)).toEqual(['b_lend', 'b_listBooks']));
});

test('a route that two APIs share finds both', () =>
  expect(searcher({ a: library, b: library }).search('POST /loans', 2)).toEqual(['a_lend', 'b_lend']));

test("the query's other words tell which API it means", () => {
  const about = (noun) =>
    api([
      ['GET /a', 'ratings', 'Ratings'],
      ['GET /b', 'one', noun],
      ['GET /c', 'two', noun],
    ]);
  const both = searcher({ x: about('Films'), y: about('Hotels') });
  const ratings = (query) => both.search(query).filter((name) => name.endsWith('ratings'));
  expect([ratings('film ratings')[0], ratings('hotel ratings')[0]]).toEqual(['x_ratings', 'y_ratings']);
});

test.each([
  ['订单', 'chinese'],
  ['怎么取消我的订单', 'chinese'],
  ['ユーザーを消す', 'japanese'],
  ['주문 조회', 'korean'],
  ['заказы', 'russian'],
  ['Rechnung', 'german'],
  ['creer une equipe', 'french'],
])('%s finds the %s tool', (query, name) => {
  const summaries = {
    chinese: '取消一个订单',
    japanese: 'ユーザーの削除',
    korean: '주문을 조회합니다',
    russian: 'Список заказов',
    german: 'Rechnungen auflisten',
    french: "Créer l'équipe",
  };
  const document = api(Object.entries(summaries).map(([id, summary], n) => [`GET /${n}`, id, summary]));
  expect(searcher({ '': document }).search(query)[0]).toBe(name);
});

test('an API with no tools, or with broken replies and links, has an index', () => {
  expect(searcher({ a: api([]), b: api([]) }).search('books')).toEqual([]);
  const loop = { $ref: '#/components/schemas/Loop' };
  const links = { a: null, b: { operationRef: '%' }, c: { operationRef: '#/%' }, d: { $ref: '#/none' } };
  const odd = api([['GET /a', 'odd', 'Odd one', reply({ allOf: [loop, 7], items: listOf('None') }, { links })]], {
    Loop: loop,
  });
  expect(searcher({ '': odd }).search('one')).toEqual(['odd']);
});

test('results are allowed, distinct and within the limit, and a longer list starts with the same hit', () => {
  const words = registry.tools.flatMap(({ name, plan, listing }) => [
    name,
    `${plan.method} ${plan.path}`,
    listing.title,
  ]);
  const query = fc.array(fc.oneof(fc.constantFrom(...words), fc.string({ unit: 'binary' })), { maxLength: 3 });
  return fc.assert(
    fc.property(query, fc.integer({ min: 1, max: 30 }), fc.subarray(names), (parts, limit, hidden) => {
      const hits = search(parts.join(' '), limit, hidden);
      expect(hits.length).toBeLessThanOrEqual(limit);
      expect(hits).toEqual([...new Set(hits)].filter((name) => names.includes(name) && !hidden.includes(name)));
      expect(hits.slice(0, 1)).toEqual(search(parts.join(' '), 1, hidden));
    }),
  );
});
