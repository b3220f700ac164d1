// All that `gatewright keys` reads before it starts wrangler.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import create from '../../cli/commands/keys-create.ts';
import { Arguments } from '../../cli/flags.ts';
import { expiryOf } from '../../cli/keys/expiry.ts';
import { optionsIn } from '../../cli/keys/folder.ts';
import { reviewProduct } from '../../cli/keys/product.ts';
import { js } from '../../cli/template/filters/literal.ts';
import { folder } from '../support/processes.ts';
import { refusal } from '../template/support.ts';

const now = new Date('2030-01-01T12:00:00Z');

test.each([
  ['30d', '2030-01-31T12:00:00.000Z'],
  ['2w', '2030-01-15T12:00:00.000Z'],
  ['12h', '2030-01-02T00:00:00.000Z'],
  ['90m', '2030-01-01T13:30:00.000Z'],
  ['2032-02-29', '2032-02-29T00:00:00.000Z'],
  ['2030-06-01T18:00', '2030-06-01T18:00:00.000Z'],
  ['2030-06-01T00:30:15+02:00', '2030-05-31T22:30:15.000Z'],
])('--expires %s', (text, expected) => expect(expiryOf(text, now)).toBe(expected));

test.each(['', '30', '1.5d', '1y', '-1d', 'June 2031', '2031-02-29', '2031-13-01', '2031-01-01T25:00', '9999999999w'])(
  '--expires "%s" is no date',
  (text) => expect(() => expiryOf(text, now)).toThrow(/a date or a duration/),
);

test.each(['0d', '2030-01-01'])('--expires %s has passed', (text) => {
  expect(() => expiryOf(text, now)).toThrow(/not in the future/);
});

test('an expiry is read back as it is printed', () =>
  fc.assert(
    fc.property(fc.date({ min: new Date('2031'), max: new Date('9999'), noInvalidDate: true }), (date) => {
      expect(expiryOf(date.toISOString(), now)).toBe(date.toISOString());
    }),
  ));

test.each([
  [{}, 'a', /wrangler.toml: no such file\n.*--dir/],
  [{ 'wrangler.toml': 'name = "a"\n[[' }, 'a', /wrangler.toml:2: /],
  [{ 'wrangler.toml': '[[kv_namespaces]]\nbinding = "OTHER"' }, 'a', /checks no API keys\n.*check_app_authentication/],
  [{}, ' ', /--app must be/],
  [{}, 'a\nb', /--app must be/],
])('create in %j for the app %j is refused', async (files, app, message) => {
  const args = new Arguments(['--dir', folder(files), '--product', 'p', '--app', app], create);
  expect(await refusal(create.run(args))).toMatch(message);
});

test('an empty --app is refused', () =>
  expect(() => new Arguments(['--product', 'p', '--app', ''], create)).toThrow('--app needs a value'));

test('products are read from the folder, whatever their names', () => {
  const name = fc.oneof(fc.string({ unit: 'grapheme' }), fc.string(), fc.constantFrom('__proto__', 'constructor'));
  return fc.assert(
    fc.property(name, (product) => {
      const products = Object.fromEntries([[product, { mcp_tools: [product] }]]);
      const options = optionsIn(folder({ 'src/index.ts': `const options: Options = ${js({ products }, 2)};\n` }));
      expect(Object.entries(options.products)).toEqual(Object.entries(products));
    }),
  );
});

test('options that are code are not guessed at', () => {
  expect(optionsIn(folder({ 'src/index.ts': 'const options: Options = load();' }))).toBeUndefined();
});

test.each([
  ['full', true, undefined],
  ['constructor', true, 'may use no tool'],
  ['other', false, 'may use every tool'],
])('the product %s, where products decide: %s', (product, check_app_authorization, effect) => {
  const warnings = [];
  reviewProduct(product, { check_app_authorization, products: { full: {} } }, ({ message }) => warnings.push(message));
  expect(warnings).toEqual(effect ? [expect.stringContaining(effect)] : []);
});
