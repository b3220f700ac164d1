// JSON is handled as text here, since parsing it would round 64-bit integers.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;
/** Deeper levels are indented no further, which keeps the output in proportion to the input. */
const MAX_INDENT = 40;

export interface Piece {
  text: string;
  kind?: 'key' | 'string' | 'literal';
}

/** Gives `undefined` for text that is no JSON. */
export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Valid JSON, indented, in pieces that can be coloured. */
export function piecesOf(json: string): Piece[] {
  const tokens = json.match(TOKEN) ?? [];
  let depth = 0;
  const line = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  return tokens.map((token, index): Piece => {
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (token === '{' || token === '[' || token === ',') return { text: token + line() };
    if (token === '}' || token === ']') return { text: line() + token };
    if (token === ':') return { text: ': ' };
    if (token.startsWith('"')) return { text: token, kind: tokens[index + 1] === ':' ? 'key' : 'string' };
    return /^[{[]/.test(token) ? { text: token.replace(/\s/g, '') } : { text: token, kind: 'literal' };
  });
}

export function indented(json: string): string {
  return piecesOf(json)
    .map(({ text }) => text)
    .join('');
}

/** An object from names and JSON texts. */
export function objectOf(members: [string, string][]): string {
  return `{${members.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join()}}`;
}

/** Adds a member to an object's text. It comes last, so it wins over one of the same name. */
export function withMember(object: string, name: string, value: unknown): string {
  const open = object.trim().slice(0, -1).trim();
  return `${open}${open === '{' ? '' : ','}${JSON.stringify(name)}:${JSON.stringify(value)}}`;
}
