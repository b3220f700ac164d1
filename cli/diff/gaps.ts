// Whether one schema is covered by another is a question about pairs of their parts, and the pairs form a graph with
// cycles. Each pair is examined once, for all tools, and holds until it is shown to fail.

/** One way in which a pair fails by itself. */
export interface Gap {
  /** The step from the pair's value to the one that is meant, such as `.name`. */
  step?: string;
  /** A gap and its mirror image share this, so that a change is told once. */
  topic: string;
  message: string;
  /** It is worth telling, and breaks nothing. */
  harmless?: boolean;
}

export interface Found extends Gap {
  at: string;
}

/** Met where any one of `candidates` holds. They are read only as far as needed, and the first explains a failure. */
export interface Need {
  step: string;
  candidates: Iterable<Pair>;
}

export interface Examination {
  gaps: Gap[];
  needs: Need[];
}

interface Demand {
  owner: Pair;
  step: string;
  rest: Iterator<Pair>;
  first?: Pair;
  failed?: true;
}

export class Pair {
  #examine?: () => Examination;
  #gaps: Gap[] = [];
  #demands: Demand[] = [];
  /** The demands that rest on this pair. */
  readonly #dependents: Demand[] = [];
  #failed = false;

  constructor(examine: () => Examination) {
    this.#examine = examine;
  }

  /** Every gap that makes this pair fail, each by the shortest way to it. */
  gaps(): Found[] {
    this.#settle();
    const found: Found[] = [];
    const ways = new Map<Pair, string>([[this, '']]);
    for (const [pair, way] of ways) {
      for (const gap of pair.#gaps) found.push({ ...gap, at: (way + (gap.step ?? '')).replace(/^\./, '') });
      for (const { failed, first, step } of pair.#demands) {
        if (failed && first && !ways.has(first)) ways.set(first, way + step);
      }
    }
    return found;
  }

  /** With a list of work in place of recursion, since references can chain thousands deep. */
  #settle(): void {
    const open: Demand[] = [];
    this.#open(open);
    for (let demand = open.pop(); demand; demand = open.pop()) {
      const next = demand.rest.next();
      if (next.done) {
        demand.failed = true;
        demand.owner.#failed = true;
        for (const dependent of demand.owner.#dependents.splice(0)) open.push(dependent);
        continue;
      }
      const candidate = next.value;
      demand.first ??= candidate;
      candidate.#open(open);
      (candidate.#failed ? open : candidate.#dependents).push(demand);
    }
  }

  #open(open: Demand[]): void {
    if (!this.#examine) return;
    const { gaps, needs } = this.#examine();
    this.#examine = undefined;
    this.#gaps = gaps;
    this.#failed = gaps.length > 0;
    this.#demands = needs.map(({ step, candidates }) => ({ owner: this, step, rest: candidates[Symbol.iterator]() }));
    for (const demand of this.#demands) open.push(demand);
  }
}

/** Gives the same pair whenever it is given the same two parts. */
export function pairing<T>(examine: (from: T, to: T) => Examination): (from: T, to: T) => Pair {
  const pairs = new Map<T, Map<T, Pair>>();
  return (from, to) => {
    const row = pairs.get(from) ?? new Map<T, Pair>();
    const pair = row.get(to) ?? new Pair(() => examine(from, to));
    pairs.set(from, row.set(to, pair));
    return pair;
  };
}

export function stepTo(name: string): string {
  return /^[\w$-]+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}
