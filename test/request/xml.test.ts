import { expect, test } from 'vitest';
import { array, number, object, ref, string, withBody } from './operation.ts';

const node = (xml, schema: object = string) => ({ ...schema, xml });
const nullable = { type: ['string', 'null'] };
const map = { type: 'object', additionalProperties: true };
const schemas = { Tag: object({ id: string }) };

function write(properties, args, xml = {}) {
  const { body } = withBody('application/xml', object(properties, { xml: { name: 'r', ...xml } }), { schemas })(args);
  return body.replace('<?xml version="1.0" encoding="UTF-8"?>', '');
}

test.each([
  [
    'schema order',
    { v: object({ a: string, b: number }) },
    { v: { c: true, b: 1e-7, a: '<&>\r' } },
    '<r><v><a>&lt;&amp;&gt;&#13;</a><b>0.0000001</b><c>true</c></v></r>',
  ],
  ['an attribute', { v: node({ attribute: true, name: 'w' }) }, { v: '"\n' }, '<r w="&quot;&#10;"></r>'],
  ['text', { v: node({ nodeType: 'text' }) }, { v: 'a' }, '<r>a</r>'],
  ['cdata', { v: node({ nodeType: 'cdata' }) }, { v: '<]]>' }, '<r><![CDATA[<]]]]><![CDATA[>]]></r>'],
  ['no node', { v: node({ nodeType: 'none' }, object({ a: string })) }, { v: { a: '1' } }, '<r><a>1</a></r>'],
  ['a list', { v: node({ name: 'w' }, array(string)) }, { v: ['a', 'b'] }, '<r><v>a</v><v>b</v></r>'],
  ['a wrapped list', { v: node({ wrapped: true, name: 'w' }, array(string)) }, { v: ['a'] }, '<r><w><w>a</w></w></r>'],
  ['named items', { v: node({ wrapped: true }, array(node({ name: 'i' }))) }, { v: ['a'] }, '<r><v><i>a</i></v></r>'],
  ['an empty wrapped list', { v: node({ wrapped: true }, array(string)) }, { v: [] }, '<r><v></v></r>'],
  [
    'a null element',
    { v: nullable },
    { v: null },
    '<r><v xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/></r>',
  ],
  ['a null attribute', { v: node({ attribute: true }, nullable) }, { v: null }, '<r></r>'],
  [
    'an attribute in a namespace',
    { v: node({ attribute: true, namespace: 'urn:a' }) },
    { v: '1' },
    '<r xmlns:ns1="urn:a" ns1:v="1"></r>',
  ],
  [
    'the branch that fits',
    { v: { oneOf: [object({ a: string }), object({ b: node({ attribute: true }) })] } },
    { v: { b: '1' } },
    '<r><v b="1"></v></r>',
  ],
])('%s', (_, properties, args, expected) => {
  expect(write(properties, args)).toBe(expected);
});

test('a namespace is declared where it comes into scope', () => {
  const depot = { prefix: 'd', namespace: 'urn:depot' };
  expect(write({ a: node(depot), b: node({ namespace: 'urn:b' }) }, { a: '1', b: '2' }, depot)).toBe(
    '<d:r xmlns:d="urn:depot"><d:a>1</d:a><b xmlns="urn:b">2</b></d:r>',
  );
});

test('the root is named after its component, and a list there is wrapped', () => {
  expect(withBody('text/xml', ref('Tag'), { schemas })({ id: '1' }).body).toMatch(/\?><Tag><id>1<\/id><\/Tag>$/);
  const list = node({ name: 'all' }, array(node({ name: 'one' })));
  expect(withBody('text/xml', list)({ body: ['a', 'b'] }).body).toMatch(/\?><all><one>a<\/one><one>b<\/one><\/all>$/);
});

test.each([
  [{ 'a><b': 1 }, 'v["a><b"]: is not a name that XML allows'],
  [{ '1a': 1 }, 'v.1a: is not a name that XML allows'],
  [{ 'x:a': 1 }, 'names an XML namespace'],
  [{ a: ['\0'] }, 'v.a[0]: holds the character U+0000'],
  [{ a: '\udc00' }, 'U+DC00'],
])('%j is refused', (v, expected) => {
  expect(() => write({ v: map }, { v })).toThrow(expected);
});
