// json-p3 parses a query and works out its filters. The steps through the document are taken here: they have to pass
// through references, and `..` has to be quick on a description of many megabytes.
import { JSONPathNode, JSONPathNodeList, type JSONPathQuery, jsonpath } from 'json-p3';
import type { Json } from '../json.ts';
import type { Node, Tree } from './tree.ts';

const { expressions, selectors, DEFAULT_ENVIRONMENT } = jsonpath;

type Expression = jsonpath.expressions.FilterExpression;
type Context = jsonpath.FilterContext & { tree: Tree };
type Select = (node: Node, tree: Tree, found: Node[]) => void;

interface Step {
  descends: boolean;
  selects: Select[];
  /** The key that it asks for, if that is all it does. */
  name?: string;
}

/** A JSONPath (RFC 9535). */
export class Query {
  readonly #steps: Step[];

  constructor({ segments }: JSONPathQuery) {
    this.#steps = segments.map((segment) => {
      const descends = segment.toString().startsWith('..');
      const [first, second] = segment.selectors;
      const name = first instanceof selectors.NameSelector && !second && !descends ? first.name : undefined;
      return { descends, name, selects: segment.selectors.map(selectOf) };
    });
  }

  /** The key that a value must have for anything below it to match. */
  get firstName(): string | undefined {
    return this.#steps[0]?.name;
  }

  select(tree: Tree, start = tree.root): Node[] {
    return this.#steps.reduce((nodes, step) => take(step, nodes, tree), [start]);
  }

  /** The last nodes that were reached, and the key that none of them has. */
  deadEnd(tree: Tree): { nodes: Node[]; name?: string } {
    let nodes = [tree.root];
    for (const step of this.#steps) {
      const next = take(step, nodes, tree);
      if (next.length === 0) return { nodes, name: step.name };
      nodes = next;
    }
    return { nodes };
  }
}

function take({ descends, selects }: Step, nodes: Node[], tree: Tree): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    for (const select of selects) select(node, tree, found);
  };
  for (const node of nodes) {
    if (descends) tree.descend(node, visit);
    else visit(node);
  }
  return found;
}

function selectOf(selector: jsonpath.JSONPathSelector): Select {
  if (selector instanceof selectors.NameSelector) {
    return (node, tree, found) => {
      const child = tree.mayHave(node.value, selector.name) && tree.member(node, selector.name);
      if (child) found.push(child);
    };
  }
  if (selector instanceof selectors.WildcardSelector)
    return (node, tree, found) => tree.members(node, found, () => true);
  if (selector instanceof selectors.FilterSelector) return filterOf(selector.expression);
  // An index or a slice.
  return (parent, _, found) => {
    if (!Array.isArray(parent.value)) return;
    for (const { value, location } of selector.resolve(new JSONPathNode(parent.value, [], null))) {
      found.push({ value: value as Json, parent, key: location[0] });
    }
  };
}

function filterOf(expression: Expression): Select {
  const needed = adopt(expression);
  return (node, tree, found) =>
    tree.members(node, found, (value) => {
      if (needed !== undefined && !tree.mayHave(value, needed)) return false;
      const context: Context = { environment: DEFAULT_ENVIRONMENT, currentValue: value, rootValue: null, tree };
      return Boolean(expression.evaluate(context));
    });
}

/** Makes the queries inside a filter take our steps too. Gives a key, if it finds one, without which no value passes. */
function adopt(expression: Expression): string | undefined {
  if (expression instanceof expressions.FilterQuery) {
    const query = new Query(expression.path);
    const isRelative = expression instanceof expressions.RelativeQuery;
    expression.evaluate = (context) => {
      const { tree, currentValue } = context as Context;
      const nodes = query.select(tree, isRelative ? { value: currentValue as Json } : tree.root);
      return new JSONPathNodeList(nodes.map(({ value }) => new JSONPathNode(value, [], null)));
    };
    return isRelative ? query.firstName : undefined;
  }
  if (expression instanceof expressions.LogicalExpression) return adopt(expression.expression);
  if (expression instanceof expressions.InfixExpression) {
    const [left, right] = [adopt(expression.left), adopt(expression.right)];
    if (expression.operator === '&&') return left ?? right;
    if (expression.operator === '||') return left === right ? left : undefined;
    const isEquality = expression.operator === '==' && expression.right instanceof expressions.FilterExpressionLiteral;
    return isEquality && expression.left instanceof expressions.FilterQuery ? left : undefined;
  }
  if (expression instanceof expressions.PrefixExpression) adopt(expression.right);
  if (expression instanceof expressions.FunctionExtension) expression.args.forEach(adopt);
  return undefined;
}

/** A query may reach one node by several routes, and an action changes it once. */
export function distinct(nodes: Node[]): Node[] {
  const seen = new Map<Json | undefined, Set<Node['key']>>();
  return nodes.filter(({ parent, key }) => {
    const keys = seen.get(parent?.value) ?? new Set();
    seen.set(parent?.value, keys);
    return keys.size < keys.add(key).size;
  });
}
