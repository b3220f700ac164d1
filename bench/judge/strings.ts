import { createRequire } from 'node:module';
import type { Schema } from '../../worker/catalog.ts';
import type { Random } from './random.ts';

type RandExp = new (pattern: string) => { max: number; randInt(least: number, most: number): number; gen(): string };

/** Some need escaping wherever they stand. */
const WORDS = ['alpha', 'bravo7', 'north-east', 'my_item', 'Zulu', 'v1.2', 'two words', 'R&D=50%+', 'café'];
const TRIES = 1000;

const FORMATS = new Map(
  Object.entries({
    'date-time': '2024-05-17T09:30:00Z',
    date: '2024-05-17',
    time: '09:30:00Z',
    duration: 'P3D',
    email: 'ada@example.com',
    hostname: 'api.example.com',
    ipv4: '192.0.2.7',
    ipv6: '2001:db8::7',
    uri: 'https://example.com/a?b=c',
    url: 'https://example.com/a?b=c',
    'uri-reference': '/a/b',
    'uri-template': 'https://example.com/{id}',
    'json-pointer': '/a/0',
    uuid: '3f2b8c1e-7d4a-4e9b-a6c5-0d1e2f3a4b5c',
    int64: '12',
    uint64: '12',
  }),
);

export function sampleString(schema: Schema, random: Random): string {
  const { minLength = 0, maxLength = Number.POSITIVE_INFINITY, pattern, format = '' } = schema;
  if (schema.contentEncoding === 'base64') return btoa('some bytes'.padEnd(minLength, '.'));
  const word = random.pick(WORDS).padEnd(minLength, 'x').slice(0, maxLength);
  const plain = FORMATS.get(format) ?? word;
  const fits = (text: string): boolean =>
    text.length >= Math.max(minLength, 1) && text.length <= maxLength && RegExp(pattern ?? '', 'u').test(text);
  if (!pattern || fits(plain)) return plain;

  // Required here, so that the types check and the usage shows where it is not installed.
  const generator = new (createRequire(import.meta.url)('randexp') as RandExp)(pattern);
  generator.randInt = (least, most) => random.integer(least, most);
  generator.max = Math.max(8, minLength * 2);
  const examples = (schema.examples ?? []).filter((each) => typeof each === 'string');
  for (let tries = 0; tries < TRIES; tries++) {
    const text = generator.gen();
    if (fits(text)) return text;
  }
  return examples.find(fits) ?? word;
}
