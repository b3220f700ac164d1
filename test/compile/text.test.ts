import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isPortable, repairPattern } from '../../cli/compile/schema/pattern.ts';
import { plainText, shorten } from '../../cli/compile/text.ts';

test.each([
  ['<p>One.</p> <p>Two<br/>three</p>', 'One.\n\nTwo\nthree'],
  ['<ul> <li> <p>a</p> </li> <li>b</li> </ul>', '- a\n- b'],
  [
    'See <a href="https://a.example/?x=1&amp;y=2">this</a>, <code>x</code>',
    'See this (https://a.example/?x=1&y=2), `x`',
  ],
  ['a&nbsp;&lt;b&gt; <!-- no --><script>no()</script>', 'a <b>'],
  ['a\r\n\r\n\r\nb\u001b', 'a\n\nb'],
])('HTML %j', (html, text) => expect(plainText(html)).toBe(text));

test.each([
  'List<string> and Map<A, B>',
  'Bearer <code>',
  'a < b && c > d',
  '<https://a.example?a&copy=1>',
  '`<b>x</b>`',
  '```\n<p>&amp;</p>\n```',
  '# T\n\n- a\n  - <b>\n\n    code',
])('not HTML: %j', (text) => expect(plainText(text)).toBe(text));

test('shortened text fits, and no character is cut in half', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.nat(20), (text, limit) => {
      expect(shorten(text, limit).length).toBeLessThanOrEqual(limit);
      expect(shorten(text, limit)).not.toMatch(/\p{Cs}/u);
    }),
  );
});

test.each([
  ['^\\w+\\:\\_\\-$', '^\\w+:_-$'],
  ['[\\w-.]', '[\\w\\-.]'],
  ['\\A(?P<n>a{,2})\\z', '^(a{0,2})$'],
  ['[[:alpha:]]\\p{Digit}', '[A-Za-z][0-9]'],
  ['^{id}]$', '^\\{id\\}\\]$'],
  ['/^a$/', '^a$'],
  ['/a/', '/a/'],
  ['/^a$/i', undefined],
  ['(?i:a)', undefined],
  ['a++', undefined],
  ['[a-z&&[^b]]', undefined],
])('pattern %s', (written, repaired) => expect(repairPattern(written)).toBe(repaired));

test('a repaired pattern matches what the lenient reading does', () => {
  const pieces = fc.constantFrom(...'a b - : { } {1} [ ] ^ $ ( ) | * ? . \\w \\d \\- \\: \\] \\\\'.split(' '));
  fc.assert(
    fc.property(
      fc.array(pieces, { maxLength: 6 }),
      fc.string({ unit: fc.constantFrom(...'ab1-:{}]\\') }),
      (list, text) => {
        const repaired = repairPattern(list.join(''));
        if (repaired !== undefined)
          expect(new RegExp(repaired, 'u').test(text)).toBe(new RegExp(list.join('')).test(text));
      },
    ),
    { numRuns: 3000 },
  );
});

test.each([
  ['^(?:[a-z\\]]|\\d){1,1000}\\(?$', true],
  ['(?=a)', false],
  ['(a)\\1', false],
  ['\\p{L}', false],
  ['\\u0041', false],
  ['a{1,2048}', false],
])('%s is portable: %s', (pattern, portable) => expect(isPortable(pattern)).toBe(portable));
