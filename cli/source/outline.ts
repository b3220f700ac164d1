import type { SourceMap } from '../description.ts';
import { type Path, toPointer } from '../json.ts';
import { GatewrightError, type Problem } from '../problem.ts';

/** Where a value and its members stand in the text. A member stands at its key. */
export interface Outline {
  offset: number;
  members?: Map<string, Outline>;
  spelling?: string;
}

/** Most runs never ask for a line, so the outline is built on the first look-up. */
export function outlineMap(text: string, file: string, build: () => Outline): SourceMap {
  let root: Outline | undefined;
  let lineAt: ((offset: number) => number) | undefined;

  function nearest(path: Path): { outline: Outline; exact: boolean } {
    root ??= build();
    let outline = root;
    for (const key of path) {
      const next = outline.members?.get(String(key));
      if (!next) return { outline, exact: false };
      outline = next;
    }
    return { outline, exact: true };
  }

  return {
    locate(path) {
      lineAt ??= lineFinder(text);
      return { file, line: lineAt(nearest(path).outline.offset), pointer: toPointer(path) };
    },
    spelling(path) {
      const { outline, exact } = nearest(path);
      return exact ? outline.spelling : undefined;
    },
  };
}

export function errorAt(text: string, file: string, offset: number, { message, hint }: Problem): GatewrightError {
  return new GatewrightError(message, { place: { file, line: lineFinder(text)(offset) }, hint });
}

export function duplicateKey(key: string): Problem {
  return { message: `duplicate key ${JSON.stringify(key)}`, hint: 'remove or rename one of the two, or merge them' };
}

function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text); ) {
    if (lineBreak.lastIndex < text.length) starts.push(lineBreak.lastIndex);
  }
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}
