import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, stringifyJson, unlessRounded } from '../../worker/json.ts';

const long = fc.oneof(
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 70n }),
  fc.bigInt({ min: -(2n ** 70n), max: -(2n ** 53n) }),
);

test('long integers survive a round trip, and digits inside strings stay text', () =>
  fc.assert(
    fc.property(long, fc.string(), fc.double({ noNaN: true, min: 1e-9, max: 1e9 }), (id, text, fraction) => {
      const value = { id, list: [`${text}"${id}`, fraction, { [`${id}`]: id }] };
      expect(parseJson(stringifyJson(value), BigInt)).toEqual(value);
    }),
  ));

test('what a double prints is never taken for exact', () =>
  fc.assert(fc.property(long, (id) => typeof parseJson(JSON.stringify(Number(id)), unlessRounded) === 'number')));
