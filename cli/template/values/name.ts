import type { Path } from '../../json.ts';
import { GatewrightError } from '../../problem.ts';

const KEY = String.raw`(?:\\.|[^.[\]\\])+`;
const WHOLE = new RegExp(String.raw`^${KEY}(?:\.${KEY}|\[\d+\])*$`, 's');
const STEP = new RegExp(String.raw`\[(\d+)\]|${KEY}`, 'gs');

/** Reads `a.b[0].c`. A backslash makes the next character part of a key. */
export function parseName(name: string): Path {
  if (!WHOLE.test(name)) {
    throw new GatewrightError(`"${name}" is not the name of a value`, {
      code: 'usage',
      hint: String.raw`dots nest and [0] indexes, as in include.tags[0]; write \. for a dot inside a key`,
    });
  }
  return [...name.matchAll(STEP)].map(([key, index]) => (index ? Number(index) : key.replace(/\\(.)/gs, '$1')));
}

export function formatName(path: Path): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.replace(/[.[\]\\]/g, '\\$&')}`));
  return steps.join('').slice(1);
}
