import { isObject, toPointer } from '../json.ts';
import { didYouMean, GatewrightError, type Problem } from '../problem.ts';
import type { Bundle } from '../source/bundle.ts';
import { isReference } from '../source/walk.ts';
import { Editor, kindOf, type Patch, type Survivors } from './editor.ts';
import { distinct, type Query } from './query.ts';
import type { Action, Overlay } from './read.ts';
import { type Node, pathOf, Tree } from './tree.ts';

/** Applies overlays to one description after another, and remembers the targets that match in none. */
export class Applier {
  readonly #matched = new Set<Action>();
  readonly #missed = new Map<Action, Problem>();

  async apply(overlays: readonly Overlay[], bundle: Bundle): Promise<Survivors> {
    const editor = new Editor(bundle);
    for (const overlay of overlays) {
      const tree = new Tree(bundle.document, bundle.links, overlay.generic);
      for (const action of overlay.actions) {
        const nodes = distinct(action.target.select(tree));
        if (nodes.length > 0 || overlay.generic) this.#matched.add(action);
        else if (!this.#missed.get(action)?.hint) this.#missed.set(action, miss(action, tree));
        if (nodes.length > 0) perform(action, nodes, tree, editor);
      }
      await bundle.foldAdded(overlay.file);
    }
    return editor.survivors;
  }

  get warnings(): Problem[] {
    return [...this.#missed].filter(([action]) => !this.#matched.has(action)).map(([, problem]) => problem);
  }
}

function perform(action: Action, nodes: Node[], tree: Tree, editor: Editor): void {
  if (action.remove) {
    if (nodes.some(({ parent }) => !parent)) {
      throw new GatewrightError('the whole description cannot be removed', { place: action.locate('target') });
    }
    editor.remove(nodes);
    return;
  }
  const patch = action.copy ? copied(action, action.copy, tree, editor) : action.update;
  if (!patch) return;
  const [first, ...others] = nodes.filter(({ value }) => value !== null);
  const odd = first && others.find(({ value }) => kindOf(value) !== kindOf(first.value));
  if (first && odd) {
    const [one, other] = [first, odd].map((node) => `${kindOf(node.value)} at ${toPointer(pathOf(node))}`);
    throw new GatewrightError(`the target selects both ${one} and ${other}`, {
      place: action.locate('target'),
      hint: "narrow it to one kind; for operations, write $.paths.*['get','put','post','delete','patch']",
    });
  }
  for (const node of nodes) editor.update(node, patch);
}

function copied(action: Action, query: Query, tree: Tree, editor: Editor): Patch {
  const nodes = distinct(query.select(tree));
  if (nodes[0] && nodes.length === 1) return editor.snapshot(nodes[0]);
  throw new GatewrightError(`"copy" must select one value, and ${action.text.copy} selects ${nodes.length || 'none'}`, {
    place: action.locate('copy'),
    hint: nodes.length > 0 ? 'narrow it, or copy each in an action of its own' : whyNothing(query, tree),
  });
}

function miss(action: Action, tree: Tree): Problem {
  return {
    message: `the target ${action.text.target} matches nothing`,
    place: action.locate('target'),
    hint: whyNothing(action.target, tree),
  };
}

function whyNothing(query: Query, tree: Tree): string | undefined {
  const { nodes, name } = query.deadEnd(tree);
  const [only] = nodes.length === 1 ? nodes : [];
  if (only && isReference(only.value)) {
    return `${toPointer(pathOf(only))} refers to ${only.value.$ref}: aim at the place where that is defined`;
  }
  if (name === undefined) return undefined;
  if (name === 'components' && isObject(only?.value) && only.value.swagger) {
    return 'overlays apply before Swagger 2.0 is converted: use $.definitions, $.parameters or $.responses';
  }
  const keys = new Set(nodes.flatMap(({ value }) => (isObject(value) ? Object.keys(value) : [])));
  const near = didYouMean(name, [...keys]);
  if (!only) return near;
  return `${toPointer(pathOf(only))} has no "${name}"; ${near ?? 'to add it, update its parent'}`;
}
