const FENCED = /^\s*(`{3,}|~{3,})[\w-]*[ \t]*\r?\n/;
const COMMENTS = /^(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/;
const EXPORT = /^export\s+default\s+/;
/** An arrow or nameless function, perhaps in brackets. As the first statement of a body its value would be lost. */
const FUNCTION = /^(?:\(\s*)?(?:async\s*)?(?:(?:\([^()]*\)|[\w$]+)\s*=>|function\s*\()|^\(\s*async\s+function\b/;

/** A module whose default export gives the script's value, or a function that does. Lines keep their numbers. */
export function moduleOf(code: string): string {
  const script = unfenced(code);
  const comments = COMMENTS.exec(script)?.[0] ?? '';
  const rest = script.slice(comments.length);
  const isFunction = EXPORT.test(rest) || FUNCTION.test(rest) || isLoneDeclaration(rest);
  const body = isFunction ? `return ${rest.replace(EXPORT, '')}` : rest;
  return `export default async () => { ${comments}${body}\n};`;
}

/** `async function main() {…}`, which nothing calls and nothing follows. */
function isLoneDeclaration(script: string): boolean {
  const name = /^(?:async\s+)?function\s+(\w+)/.exec(script)?.[1];
  const unindented = script.match(/^[^\s}]/gm)?.length;
  return (
    name !== undefined &&
    unindented === 1 &&
    /\};?\s*$/.test(script) &&
    script.split(new RegExp(`\\b${name}\\s*\\(`)).length === 2
  );
}

function unfenced(code: string): string {
  const [opening, fence] = FENCED.exec(code) ?? [];
  if (!opening || !fence) return code;
  const inner = code.slice(opening.length).trimEnd();
  return inner.endsWith(fence) ? inner.slice(0, -fence.length) : inner;
}
