import { Context } from '../compile/context.ts';
import type { ApiSource, Compilation, CompiledTool } from '../compile/index.ts';
import { type Operation, operationsOf } from '../compile/operations.ts';
import { SchemaTable } from '../compile/schema/table.ts';

/** The operation that each tool was compiled from, for what a catalog leaves out: places, and whole replies. */
export function operationsBehind({ tools }: Compilation): Map<CompiledTool, Operation> {
  const bySource = new Map<ApiSource, Map<string, Operation>>();
  for (const source of new Set(tools.map((tool) => tool.source))) {
    // The compilation has given every warning already.
    const operations = operationsOf(new Context(source, 0, new SchemaTable(), [], () => {}));
    bySource.set(source, new Map(operations.map((each) => [`${each.method} ${each.path}`, each])));
  }
  return new Map(
    tools.map((tool) => [tool, bySource.get(tool.source)?.get(`${tool.plan.method} ${tool.plan.path}`) as Operation]),
  );
}
