import type { SourceMap } from '../description.ts';
import type { Path } from '../json.ts';

/** The source map of a document in which a step has moved things. */
export interface Moves {
  map: SourceMap;
  /** What now stands at `to`, with all inside it, stood at `from`: before this step, or in another `source`. */
  record(to: Path, from: Path, source?: SourceMap): void;
  /** Keeps the origin of `path` as it is, whatever is recorded above it later. */
  pin(path: Path): void;
}

interface Node {
  origin?: [SourceMap, Path];
  members?: Map<string, Node>;
}

export function trackMoves(before: SourceMap): Moves {
  const root: Node = {};

  function originOf(path: Path): [SourceMap, Path] {
    let [source, from] = root.origin ?? [before, []];
    let used = 0;
    let node: Node | undefined = root;
    for (let depth = 0; node && depth < path.length; depth++) {
      node = node.members?.get(String(path[depth]));
      if (node?.origin) [[source, from], used] = [node.origin, depth + 1];
    }
    return [source, [...from, ...path.slice(used)]];
  }

  function record(to: Path, from: Path, source = before): void {
    let node = root;
    for (const key of to) {
      node.members ??= new Map();
      const next = node.members.get(String(key)) ?? {};
      node.members.set(String(key), next);
      node = next;
    }
    node.origin = [source, [...from]];
  }

  return {
    record,
    pin(path) {
      const [source, from] = originOf(path);
      record(path, from, source);
    },
    map: {
      locate(path) {
        const [source, from] = originOf(path);
        return source.locate(from);
      },
      spelling(path) {
        const [source, from] = originOf(path);
        return source.spelling(from);
      },
    },
  };
}
