// What `describe`, the resources and the prompts say.
import { needsConfirmation } from '../access/permission.ts';
import { ToolError } from '../outcome.ts';
import { type Callable, Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { exampleOf, shapeOf } from './example.ts';
import { fullSchemaOf } from './full-schema.ts';
import { visibleGroups } from './groups.ts';
import { unknownName } from './toolset.ts';
import { visibleTools } from './visible.ts';

export function briefOf(tool: Callable): { name: string; method?: string; path?: string; summary: string } {
  const { name, card } = tool;
  return {
    name,
    ...(tool instanceof Tool && { method: tool.card.method, path: tool.card.path }),
    summary: card.summary,
  };
}

export function describeTool(
  tool: Callable,
  visit: Visit,
): Record<string, unknown> & { example: { name: string; arguments: unknown } } {
  const { name, description, inputSchema } = tool.listing;
  const { summary, ...identity } = briefOf(tool);
  const plan = tool instanceof Tool ? tool.plan : undefined;
  const outputSchema = tool.listing.outputSchema ?? plan?.reply;
  const scopes =
    visit.settings.oauth && plan?.security?.map((each) => Object.values(each).flat()).find((each) => each.length > 0);
  // `select` sees a list as it is, not under `result`.
  const wrapped = Object.keys(outputSchema?.properties ?? {}).join() === 'result' && outputSchema?.properties?.result;
  const reply = wrapped && ![wrapped.type].flat().includes('object') ? wrapped : outputSchema;
  return {
    ...identity,
    description,
    read_only: tool.card.readOnly,
    needs_confirmation: needsConfirmation(tool, visit) || undefined,
    scopes,
    example: { name, arguments: exampleOf(inputSchema) },
    arguments: tool instanceof Tool ? fullSchemaOf(tool) : inputSchema,
    reply: reply ? shapeOf(reply) : plan?.accept,
    default_select: plan?.settings?.select,
  };
}

/** An operation, or else a tag. What is hidden counts for nothing, so that it can neither be told nor hide a tag. */
export function describeNamed(name: string, visit: Visit): object {
  const tools = visibleTools(visit);
  const tool = tools.find((each) => each.name === name);
  if (tool) return describeTool(tool, visit);
  const groups = visibleGroups(visit);
  const group = groups.find((each) => each.name === name);
  if (!group) throw new ToolError(unknownName('operation or tag', name, [...tools, ...groups]));
  return { tag: name, description: group.description, operations: group.tools.map(briefOf) };
}

export function overview(visit: Visit): object {
  const { caller, settings, registry } = visit;
  const tools = visibleTools(visit);
  const own = tools.filter((tool) => !(tool instanceof Tool)).map(briefOf);
  return {
    api: registry.catalog.server.title,
    access: {
      operations: tools.length,
      writes: settings.writes,
      app: caller.key?.app,
      product: caller.key?.product,
      subject: caller.token?.claims?.subject,
      scopes: caller.token?.claims?.scopes,
    },
    custom: own.length > 0 ? own : undefined,
    tags: visibleGroups(visit).map(({ name, description, tools }) => ({ name, operations: tools.length, description })),
  };
}
