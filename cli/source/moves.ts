import type { SourceMap } from '../description.ts';
import type { Path } from '../json.ts';

/** The source map of a document in which a step has moved things. */
export interface Moves {
  map: SourceMap;
  /** What now stands at `to`, with all inside it, stood at `from`: before this step, or in another `source`. */
  record(to: Path, from: Path, source?: SourceMap): void;
  /** Keeps the origin of `path` as it is, whatever is recorded above it later. */
  pin(path: Path): void;
  /** What stood at `path` is gone. */
  forget(path: Path): void;
  /** The list at `path` now has only the items that had these indexes. */
  keepItems(path: Path, indexes: readonly number[]): void;
  /** The source map of the value at `path` alone, which later moves leave as it is. */
  freeze(path: Path): SourceMap;
}

interface Node {
  origin?: [SourceMap, Path];
  members?: Map<string, Node>;
}

export function trackMoves(before: SourceMap, root: Node = {}): Moves {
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

  function nodeAt(path: Path): Node {
    let node = root;
    for (const key of path) {
      node.members ??= new Map();
      const next = node.members.get(String(key)) ?? {};
      node.members.set(String(key), next);
      node = next;
    }
    return node;
  }

  function record(to: Path, from: Path, source = before): void {
    nodeAt(to).origin = [source, [...from]];
  }

  /** What is known of `path`, in a form that holds wherever it is put. */
  function detached(path: Path): Node {
    return { ...nodeAt(path), origin: originOf(path) };
  }

  return {
    record,
    pin(path) {
      const [source, from] = originOf(path);
      record(path, from, source);
    },
    forget(path) {
      nodeAt(path.slice(0, -1)).members?.delete(String(path.at(-1)));
    },
    keepItems(path, indexes) {
      nodeAt(path).members = new Map(indexes.map((from, to) => [String(to), detached([...path, from])]));
    },
    freeze: (path) => trackMoves(before, copyOf(detached(path))).map,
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

function copyOf({ origin, members }: Node): Node {
  return { origin, members: members && new Map([...members].map(([key, node]) => [key, copyOf(node)])) };
}
