// Findings are made on the compiled document, and overlays apply to the one that the author wrote.
import type { Description } from '../description.ts';
import { type Json, member, type Path, valueAt } from '../json.ts';
import { isMethod } from '../source/walk.ts';

/** A key, an index, or the parameters whose members have these values. */
type Step = string | number | Record<string, string>;

/** The JSONPath of what the author wrote for `at`. Undefined where a key is text that no JSONPath can hold. */
export function targetOf(description: Description, at: Path): string | undefined {
  const isSwagger = description.locate(['components', 'schemas']).pointer === '#/definitions';
  const steps = isSwagger ? inSwagger(description, at) : asWritten(description, at);
  const target = `$${steps.map(selector).join('')}`;
  // The JSONPath parser refuses the other control characters, escaped or not.
  return target.isWellFormed() && !/[^ -\uffff]/.test(target) ? target : undefined;
}

/** With methods in the case that they were typed in, and parameters by name, which outlasts their order. */
function asWritten({ document, locate }: Description, at: Path): Step[] {
  return at.map((key, depth) => {
    const path = at.slice(0, depth + 1);
    if (at[depth - 1] === 'parameters' && typeof key === 'number') return byName(valueAt(document, path)) ?? key;
    if (typeof key !== 'string' || !isMethod(key)) return key;
    const [own = '', item] = [path, path.slice(0, -1)].map((each) => locate(each).pointer);
    const typed = own.slice(-key.length);
    return own === `${item}/${typed}` && typed.toLowerCase() === key ? typed : key;
  });
}

function inSwagger(description: Description, at: Path): Step[] {
  const { document, locate } = description;
  const { file, pointer = '' } = locate(at);
  if (file === locate([]).file) {
    const keys = pointer
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const isIndex = (depth: number): boolean =>
      /^\d+$/.test(keys[depth] ?? '') && /^(parameters|allOf|anyOf|oneOf)$/.test(keys[depth - 1] ?? '');
    return keys.map((key, depth) => {
      if (depth < 2 || !isIndex(depth)) return key;
      return (depth === keys.length - 1 && byName(valueAt(document, at))) || Number(key);
    });
  }

  // What came from another file stands where it was folded in, so the upgrade is undone.
  const steps = asWritten(description, at);
  if (at[0] === 'components') return [at[1] === 'schemas' ? 'definitions' : 'parameters', ...steps.slice(2)];
  if (at[3] !== 'requestBody') return steps;
  const [body, operation] = [locate(at.slice(0, 4)), locate(at.slice(0, 3))];
  const isInherited = body.file === operation.file && !body.pointer?.startsWith(`${operation.pointer}/`);
  const list = [...steps.slice(0, isInherited ? 2 : 3), 'parameters'];
  const isFormField = at[7] === 'properties' && !/\/schema(\/|$)/.test(pointer);
  return isFormField ? [...list, { name: String(at[8]) }] : [...list, { in: 'body' }, ...steps.slice(6)];
}

function byName(parameter: Json | undefined): Step | undefined {
  const [name, location] = [member(parameter, 'name'), member(parameter, 'in')];
  return typeof name === 'string' && typeof location === 'string' ? { name, in: location } : undefined;
}

function selector(step: Step): string {
  if (typeof step === 'number') return `[${step}]`;
  if (typeof step === 'string') return /^[a-z_]\w*$/i.test(step) ? `.${step}` : `[${quoted(step)}]`;
  const tests = Object.entries(step).map(([key, value]) => `@.${key} == ${quoted(value)}`);
  return `[?${tests.join(' && ')}]`;
}

/** RFC 9535, section 2.3.1.1: JSON's escapes, for the other kind of quote. */
function quoted(text: string): string {
  return `'${text.replace(/[\\\b\f\n\r\t]/g, (each) => JSON.stringify(each).slice(1, -1)).replaceAll("'", "\\'")}'`;
}
