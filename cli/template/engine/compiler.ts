// Nunjucks notices an undefined value only where it is printed, and loses track of lines. This subclass of its
// compiler sends every look-up and filter through a Guard. It is the only code that knows Nunjucks's insides.
import { createRequire } from 'node:module';
import { GatewrightError, messageOf } from '../../problem.ts';
import type { Leniency } from './guard.ts';

interface Node {
  typename: string;
  /** Counted from 0. */
  lineno: number;
  value: string;
  children: Node[];
  name: Node;
  args: Node;
  cond: Node;
  target: Node;
  val: Node;
  left: Node;
  right: Node;
  expr: Node;
}

interface BaseCompiler {
  _emit(code: string): void;
  compile(node: Node, frame?: unknown): void;
  compileSymbol(node: Node, frame: unknown): void;
  getCode(): string;
}

const require = createRequire(import.meta.url);
const { Compiler }: { Compiler: new (name: string) => BaseCompiler } = require('nunjucks/src/compiler');
const { parse }: { parse(text: string): Node } = require('nunjucks/src/parser');
const { transform }: { transform(root: Node, asyncFilters: string[]): Node } = require('nunjucks/src/transformer');

/** These can fail inside Nunjucks, so the guard is told where they stand. */
const TAGS = new Set(['Include', 'Import', 'FromImport', 'Extends', 'For']);
const EXPRESSIONS = new Set(['FunCall', 'Is', 'In']);

class StrictCompiler extends Compiler {
  private readonly leniency = new Map<Node, Leniency>();
  private readonly printed = new Set<Node>();
  private readonly label: string;

  constructor(path: string, label: string) {
    super(path);
    this.label = label;
  }

  override compile(node: Node, frame?: unknown): void {
    for (const [operand, leniency] of lenientOperands(node, this.leniency.get(node))) {
      if (leniency) this.leniency.set(operand, leniency);
    }
    if (node.typename === 'Output') {
      for (const child of node.children) if (child.typename !== 'TemplateData') this.printed.add(child);
    }
    if (this.printed.delete(node)) {
      this.guard('print', node, [() => this.compile(node, frame)]);
    } else if (EXPRESSIONS.has(node.typename)) {
      // `x is y` compiles to a comparison, which a comma leaves intact.
      this._emit(`(env.guard.enter(${this.site(node)}),`);
      super.compile(node, frame);
      this._emit(')');
    } else {
      if (TAGS.has(node.typename)) this._emit(`env.guard.enter(${this.site(node)});`);
      super.compile(node, frame);
    }
  }

  override compileSymbol(node: Node, frame: { lookup(name: string): string | undefined }): void {
    // A macro's argument is known by name even where the caller left it out.
    const isKnown = frame.lookup(node.value) || node.value === 'caller';
    if (isKnown && this.leniency.has(node)) this.leniency.set(node, 'any');
    this.guard('variable', node, [() => super.compileSymbol(node, frame)]);
  }

  compileLookupVal(node: Node, frame: unknown): void {
    this.guard('member', node, [() => this.compile(node.target, frame), () => this.compile(node.val, frame)]);
  }

  compileFilter(node: Node, frame: unknown): void {
    const args = node.args.children.map((arg) => () => this.compile(arg, frame));
    this.guard('filter', node, [() => this._emit(`context,${JSON.stringify(node.name.value)}`), ...args]);
  }

  private guard(method: string, node: Node, args: (() => void)[]): void {
    this._emit(`env.guard.${method}(${this.site(node)}`);
    for (const emit of args) {
      this._emit(',');
      emit();
    }
    this._emit(')');
  }

  private site(node: Node): string {
    const leniency = this.leniency.get(node);
    return JSON.stringify({ file: this.label, line: node.lineno + 1, text: textOf(node), leniency });
  }
}

/** The operands of a node that may be undefined, given how far the node itself may be. */
function lenientOperands(node: Node, own: Leniency | undefined): [Node, Leniency | undefined][] {
  switch (node.typename) {
    case 'If':
    case 'InlineIf':
      return [[node.cond, 'optional']];
    case 'Not':
      return [[node.target, 'optional']];
    case 'And':
    case 'Or':
      return [
        [node.left, 'optional'],
        [node.right, own],
      ];
    case 'Is':
      return [[node.left, ['defined', 'undefined'].includes(node.right.value) ? 'any' : own]];
    case 'Filter':
      return ['default', 'd'].includes(node.name.value) ? node.args.children.slice(0, 1).map((x) => [x, 'any']) : [];
    case 'Group':
      return node.children.map((child) => [child, own]);
    case 'Compare':
      return [[node.expr, own]];
    case 'LookupVal':
      return [[node.target, own]];
    default:
      return [];
  }
}

function textOf(node: Node): string {
  if (node.typename === 'Symbol') return node.value;
  if (node.typename !== 'LookupVal') return 'the expression';
  const { typename, value } = node.val;
  if (typename !== 'Literal') return `${textOf(node.target)}[${textOf(node.val)}]`;
  return textOf(node.target) + (/^[a-z_]\w*$/i.test(value) ? `.${value}` : `[${JSON.stringify(value)}]`);
}

/** Compiles to what Nunjucks takes as a precompiled template. `path` is what it gives the loader for includes. */
export function compileTemplate(text: string, path: string, label: string): { type: 'code'; obj: object } {
  const compiler = new StrictCompiler(path, label);
  try {
    compiler.compile(transform(parse(text), []));
    return { type: 'code', obj: new Function(compiler.getCode())() };
  } catch (error) {
    // Nunjucks gives no line for what is still open at the end of the file.
    const line = Number(Object(error).lineno) || text.trimEnd().split('\n').length;
    throw new GatewrightError(messageOf(error).replace(/^parse\w+: /, ''), { place: { file: label, line } });
  }
}
