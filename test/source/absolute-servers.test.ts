import { expect, test } from 'vitest';
import { makeServersAbsolute } from '../../cli/source/absolute-servers.ts';

test.each([
  ['/', 'https://api.example.com'],
  ['/{version}', 'https://api.example.com/{version}'],
  ['v1', 'https://api.example.com/docs/v1'],
  ['v1.0/pets', 'https://api.example.com/docs/v1.0/pets'],
  ['other.example.com/v1', 'other.example.com/v1'],
  ['localhost:8080', 'localhost:8080'],
  ['https://other.example.com:{port}', 'https://other.example.com:{port}'],
  ['{root}/v1', '{root}/v1'],
])('the server %s is saved as %s', (url, saved) => {
  const document = { servers: [{ url }] };
  makeServersAbsolute({ document, url: 'https://api.example.com/docs/openapi.json' } as any);
  expect(document.servers).toEqual([{ url: saved }]);
});
