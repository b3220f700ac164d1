import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readValue } from '../../worker/result/index.ts';
import { array, integer, object, replyOf, resultOf, string, toolFor } from './support.ts';

const type = 'application/xml';
const as = (schema, xml) => ({ ...schema, xml });
const attribute = (schema) => as(schema, { attribute: true });
const boolean = { type: 'boolean' };
const number = { type: 'number' };
const tags = as(array(as(string, { name: 'tag' })), { wrapped: true });
const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const Shelf = { $ref: '#/components/schemas/Shelf' };
const components = { schemas: { Shelf: object({ id: integer, below: array(Shelf) }) } };
const read = (schema, body) => resultOf({ type, body }, { schema, promised: type, components });

test.each([
  [
    'types',
    object({ zip: string, n: integer, x: number, on: boolean, off: boolean }),
    '<r><zip>00123</zip><n> 007 </n><x>1.5e1</x><on>1</on><off>false</off></r>',
    { zip: '00123', n: 7, x: 15, on: true, off: false },
  ],
  [
    'empty elements',
    object({ s: string, n: integer, o: object({ a: string }), tags }),
    '<r><s/><n/><o/><tags/></r>',
    { s: '', n: null, o: {}, tags: [] },
  ],
  [
    'references and CDATA',
    object({ s: string }),
    '\n<?xml version="1.0"?><r><s>&#233;&lt;<![CDATA[<b>]]></s></r>',
    { s: 'é<<b>' },
  ],
  [
    'an attribute and an element of one name',
    object({ id: attribute(integer) }),
    '<r id="4"><id>x</id></r>',
    { id: 4, id_: 'x' },
  ],
  ['a list in an attribute', object({ ids: attribute(array(integer)) }), '<r ids="1 2"/>', { ids: [1, 2] }],
  ['renamed elements', object({ a: as(integer, { name: 'A' }) }), '<r><A>1</A></r>', { a: 1 }],
  ['a list of one', object({ n: array(integer) }), '<r><n>1</n></r>', { n: [1] }],
  [
    'named items',
    object({ ns: array(as(integer, { name: 'n' })) }),
    '<r><n>1</n><x/><n>2</n></r>',
    { ns: [1, 2], x: '' },
  ],
  [
    'a wrapped list',
    object({ tags }),
    '<r>\n <tags n="1">\n  <tag>a</tag>\n </tags>\n</r>',
    { tags: ['a'], 'tags@n': '1' },
  ],
  ['a list at the root', array(Shelf), '<all><Shelf><id>1</id></Shelf></all>', { result: [{ id: 1 }] }],
  ['recursion', Shelf, '<Shelf><below><below><id>3</id></below></below></Shelf>', { below: [{ below: [{ id: 3 }] }] }],
  ['a union', { oneOf: [object({ a: integer }), object({ b: boolean })] }, '<r><b>true</b></r>', { b: true }],
  [
    'a text node',
    object({ unit: attribute(string), value: as(number, { nodeType: 'text' }) }),
    '<w unit="kg">3</w>',
    { unit: 'kg', value: 3 },
  ],
  [
    'an object with no element',
    object({ size: as(object({ w: integer }), { nodeType: 'none' }) }),
    '<r><w>1</w></r>',
    { size: { w: 1 } },
  ],
  [
    'xsi:nil',
    object({ s: string, t: string }),
    `<r ${XSI}><s i:nil="true"/><t i:nil="false"/></r>`,
    { s: null, t: '' },
  ],
  [
    'namespaces, whatever the prefix',
    object({
      a: as(string, { name: 'v', namespace: 'urn:a', prefix: 'a' }),
      b: as(string, { name: 'v', namespace: 'urn:b' }),
    }),
    '<r xmlns="urn:b" xmlns:z="urn:a"><v>B</v><z:v>A</z:v><v xmlns="urn:c">C</v></r>',
    { a: 'A', b: 'B', v: 'C' },
  ],
  [
    'a prefix that is not described',
    object({ n: integer, title: string }),
    '<r xmlns:d="urn:d"><d:n>1</d:n><d:title>D</d:title><title>T</title></r>',
    { n: 1, title: 'T', 'd:title': 'D' },
  ],
  ['a map', object({}, { additionalProperties: integer }), '<r><a>1</a></r>', { a: 1 }],
  [
    'what is not described',
    object({ price: number }),
    '<r v="2"><price in="EUR">3</price><x k="1">a</x><x><y>01</y></x></r>',
    { price: 3, 'price@in': 'EUR', '@v': '2', x: [{ '#text': 'a', '@k': '1' }, { y: '01' }] },
  ],
  ['mixed content', object({ id: integer }), '<r><p>a <b>b</b> c</p></r>', { p: { b: 'b', '#text': 'a b c' } }],
  [
    'names that objects have',
    object({ id: integer }),
    '<r><__proto__>a</__proto__><constructor>b</constructor></r>',
    JSON.parse('{"__proto__":"a","constructor":"b"}'),
  ],
  ['a value of another type', object({ n: integer }), '<r><n>many</n></r>', { _unexpected: { n: 'many' } }],
  ['a repeated element', object({ n: integer }), '<r><n>1</n><n>2</n></r>', { _unexpected: { n: [1, 2] } }],
])('%s', async (_, schema, body, data) => expect((await read(schema, body)).data).toEqual(data));

test('a long integer keeps its digits', async () => {
  const { texts, data } = await read(
    object({ id: { ...integer, format: 'int64' } }),
    '<r><id>9223372036854775807</id></r>',
  );
  expect(texts).toEqual(['{"id":9223372036854775807}']);
  expect(JSON.stringify(data)).toContain('"id":"9223372036854775807"');
});

test.each([
  ['malformed', '<r><id>1</r>'],
  ['with entities of its own', '<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><r>&b;</r>'],
  ['too deep', `${'<a>'.repeat(97)}${'</a>'.repeat(97)}`],
  ['deeper than the stack', `${'<a>'.repeat(12_000)}${'</a>'.repeat(12_000)}`],
])('XML that is %s arrives as text', async (_, body) => {
  const { texts, data } = await read(Shelf, body);
  expect([texts, data]).toEqual([[body], { _unexpected: body }]);
});

test('no text or attribute is lost, whatever the schema', () => {
  const name = fc.constantFrom('a', 'b', 'tags', 'tag', 'p:a');
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        name,
        fc.uniqueArray(name, { maxLength: 2 }),
        fc.array(fc.oneof({ maxDepth: 3 }, fc.constant('?'), tie('element')), { maxLength: 4 }),
      )
      .map(
        ([tag, attributes, inner]) =>
          `<${tag}${attributes.map((each) => ` ${each}="?"`).join('')}>${inner.join('')}</${tag}>`,
      ),
  }));
  const tools = [
    string,
    array(string),
    object({ a: attribute(integer), b: array(object({ a: string })), tags }),
    object({ a: string, b: as(string, { nodeType: 'text' }), tag: as(object({ tags }), { nodeType: 'none' }) }),
  ].map((schema) => toolFor({ schema, promised: type }));
  return fc.assert(
    fc.asyncProperty(element, fc.constantFrom(...tools), async (template: string, tool) => {
      let count = 0;
      const body = template.replaceAll('?', () => `(${count++})`);
      const value = JSON.stringify(await readValue(replyOf({ type, body }), tool));
      expect(value).not.toContain('<');
      expect(new Set(value.match(/\(\d+\)/g)).size).toBe(count);
    }),
  );
});
