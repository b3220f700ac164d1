import { expect, test } from 'vitest';
import { load } from './support.ts';

test.each([
  ['openapi: 3.0', '3.0.0'],
  ['openapi: 3.1', '3.1.0'],
  ['openapi: "3.2.0"', '3.2.0'],
  ['swagger: "3.0"', '3.0.0'],
  ['swagger: 2.0', '3.0.4'],
])('%s', async (text, openapi) => expect((await load({ api: text })).document).toEqual({ openapi }));

test.each([
  ['name: x', /not an OpenAPI description/],
  ['[1]', /not an OpenAPI description/],
  ['just words', /not an OpenAPI description/],
  ['openapi: 4.0.0', /unknown OpenAPI version "4.0.0"/],
])('refuses %s', (text, message) => expect(load({ api: text })).rejects.toThrow(message));

test('mends what is sloppy but clear', async () => {
  const { document, where, warnings } = await load({
    api: `openapi: 3.2.0
info: { version: 1.10 }
paths:
  /a/{id}:
    GET:
      operationId: 007
      tags: pets
      parameters: [{ name: id }, { name: 1, in: Query }, { name: other }]
    post: { summary: kept }
    POST: {}
    additionalOperations: { LINK: {} }`,
  });
  const parameters = [{ name: 'id', in: 'path' }, { name: '1', in: 'query' }, { name: 'other' }];
  expect(document.info.version).toBe('1.10');
  expect(document.paths['/a/{id}']).toEqual({
    get: { operationId: '007', tags: ['pets'], parameters },
    post: { summary: 'kept' },
    additionalOperations: { LINK: {} },
  });
  expect(where('paths', '/a/{id}', 'get', 'tags')).toBe('api:7');
  expect(warnings).toMatchObject([{ message: expect.stringContaining('"POST" is left out'), place: { line: 10 } }]);
});
