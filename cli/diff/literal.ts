// Reads the data that a JavaScript module exports, without running it.
import { type Expression, type Node, type Program, parse, type SpreadElement } from 'acorn';
import type { Json } from '../json.ts';
import { GatewrightError, messageOf } from '../problem.ts';

export const RENDER_AGAIN = 'restore the file, or render the folder again';

export function exportedData(text: string, file: string): Json {
  const refusal = (message: string, offset = 0): GatewrightError => {
    const line = text.slice(0, offset).split(/\r\n?|\n/).length;
    return new GatewrightError(message, { place: { file, line }, hint: RENDER_AGAIN });
  };
  const notData = (node?: Node): GatewrightError =>
    refusal('a catalog is "export default" and plain data, and this is something else', node?.start);

  function read(node: Expression | SpreadElement): Json {
    if (node.type === 'Literal' && !node.regex && !node.bigint) return node.value as Json;
    if (node.type === 'UnaryExpression' && node.operator === '-') return -Number(read(node.argument));
    if (node.type === 'ArrayExpression') return node.elements.map((item) => (item ? read(item) : null));
    if (node.type !== 'ObjectExpression') throw notData(node);
    const entries = node.properties.map((property) => {
      if (property.type !== 'Property') throw notData(property);
      const { key, computed, value } = property;
      return [key.type === 'Identifier' && !computed ? key.name : String(read(key)), read(value)];
    });
    return Object.fromEntries(entries);
  }

  let program: Program;
  try {
    program = parse(text, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    const cause = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    throw refusal(`the catalog is not valid JavaScript: ${cause}`, (error as { pos?: number }).pos);
  }
  const [statement, other] = program.body;
  if (other || statement?.type !== 'ExportDefaultDeclaration') {
    throw notData(program.body.find(({ type }) => type !== 'ExportDefaultDeclaration'));
  }
  return read(statement.declaration as Expression);
}
