import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableOf } from '../../cli/compile/search/table.ts';
import { keysOf, rowOf } from '../../worker/search/table.ts';
import { termsOf } from '../../worker/search/terms.ts';

test.each([
  ['getHTTPStatus', 'get http status'],
  ['/user_lists/{list-id}', 'user list list id'],
  ['listUserIDs', 'list user id'],
  ['Who is following the categories?', 'follow categori'],
  ['GitHub', 'git hub github'],
  ['Crème Straße ＡＰＩ', 'creme strass api'],
  ['Список заказов', 'список заказов'],
  ['查订单v2', '查订 订单 查 订 单 v2'],
  ['ユーザー', 'ユー ーザ ザー'],
  ['주문을', '주문 문을'],
  ['constructor __proto__', 'constructor proto'],
])('%s gives %s', (text, terms) => expect(termsOf(text).join(' ')).toBe(terms));

test('any term can be the key of a table', () =>
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      for (const term of termsOf(text)) expect(term).toMatch(/^[^ =^+/]+$/);
    }),
  ));

test('an English word gives the same terms beside text in another script', () =>
  fc.assert(fc.property(fc.string(), (text) => void expect(termsOf(`${text} я`)).toEqual([...termsOf(text), 'я']))));

test('a table gives back its rows', () => {
  const rows = fc.uniqueArray(fc.tuple(fc.stringMatching(/^[a-c0-2]{1,3}$/), fc.array(fc.nat(), { minLength: 1 })), {
    selector: ([key]) => key,
  });
  return fc.assert(
    fc.property(rows, (written) => {
      const table = tableOf(written);
      for (const [key, numbers] of written) expect([...rowOf(table, key)]).toEqual(numbers);
      for (const absent of ['', 'aaaa', 'z']) expect(rowOf(table, absent)).toHaveLength(0);
      expect(keysOf(table, 'a', 99)).toEqual(
        written
          .map(([key]) => key)
          .filter((key) => key.startsWith('a'))
          .sort(),
      );
    }),
  );
});
