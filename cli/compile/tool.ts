import type { Listing, ParameterPlan, Plan, Schema } from '../../worker/catalog.ts';
import { type Argument, argumentName, nameParameters } from './arguments.ts';
import { bodyOf } from './body.ts';
import type { CompiledTool } from './compilation.ts';
import { Fault } from './cursor.ts';
import { mediaOf } from './media.ts';
import { isMergePatch } from './media-type.ts';
import { annotationsOf, isSendable } from './methods.ts';
import type { Operation } from './operations.ts';
import { parametersOf } from './parameters.ts';
import { repliesOf } from './responses.ts';
import { inputSchema } from './schema/input.ts';
import { outputSchema } from './schema/output.ts';
import type { SchemaTable } from './schema/table.ts';
import { oneLine, plainText, shorten, snakeCase } from './text.ts';

const MAX_DESCRIPTION = 2000;
const MAX_TITLE = 100;
const MAX_SUMMARY = 160;
/** Many models write null for whatever they mean to leave out, which here would lose data. */
const PATCH_NOTE = '\n\nThis is a merge patch: null deletes a field. Leave out what should stay as it is.';

/** Throws a `Fault` where the operation cannot be a tool, and then leaves nothing in the catalog. */
export function compileTool(operation: Operation, name: string): CompiledTool {
  const { context, cursor, method, path, tags, deprecated, operationId } = operation;
  const { table, source } = context;
  if (operation.fault) throw operation.fault;
  if (!isSendable(method)) {
    throw new Fault(
      cursor,
      `a Worker cannot send the method ${method}`,
      'x-mcp: false leaves it out without a warning',
    );
  }

  const { list, route, query, credentials } = parametersOf(operation);
  const given = list.filter(({ field }) => field);
  const bodiless = nameParameters(given);
  const body = bodyOf(operation, new Set([...bodiless.values(), ...given.map(({ plan }) => argumentName(plan.name))]));
  const names = body?.from === 'body' ? nameParameters(given, 'body') : bodiless;
  const args = list.flatMap((parameter): Argument[] => {
    const { field, required } = parameter;
    return field ? [{ name: names.get(parameter) ?? '', field, required, role: 'parameter' }] : [];
  });
  args.push(...(body?.arguments ?? []));
  for (const { field } of args) table.check(field.shape, 'input');
  if (body) table.check(body.content.field.shape, 'input');

  const replies = repliesOf(operation);
  const security = context.security.of(cursor, credentials);
  const { enabled, name: chosen, title, description, annotations, ...settings } = operation.extension;
  const output = replies.shapes.length > 0 ? outputSchema(replies.shapes) : undefined;
  // A result that is reshaped by default would never fit the reply's schema.
  const advertised = source.options.output_schema !== false && !settings.select && settings.format !== 'table';
  const plan: Plan = {
    api: context.index,
    method,
    path,
    ...context.servers.of(operation),
    route,
    ...(query && { query }),
    parameters: list.map(
      (parameter): ParameterPlan => ({
        ...parameter.plan,
        ...(parameter.field && { argument: names.get(parameter) }),
        ...(parameter.content && { content: mediaOf(parameter.content, context) }),
      }),
    ),
    ...(body && {
      body: {
        ...mediaOf(body.content, context),
        required: body.required,
        from: body.from,
        ...(body.rules && { rules: body.rules }),
      },
    }),
    input: fullSchema(args, table),
    ...(replies.accept && { accept: replies.accept }),
    ...(replies.xml && { xmlReply: table.inline(replies.xml, 'output') }),
    ...(output && !advertised && { reply: output }),
    ...(security && { security }),
    ...(Object.keys(settings).length > 0 && { settings }),
  };

  const { summary, ...words } = wordsOf(operation, name, isMergePatch(body?.content.type ?? '') ? PATCH_NOTE : '');
  const listing: Listing = {
    name,
    ...words,
    inputSchema: inputSchema(args),
    ...(output && advertised && { outputSchema: output }),
    annotations: annotationsOf(operation),
  };
  return { listing, plan, summary, tags, deprecated, ...(operationId && { operationId }), source, at: cursor.path };
}

function fullSchema(args: Argument[], table: SchemaTable): Schema {
  const required = args.filter((each) => each.required).map(({ name }) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(args.map(({ name, field }) => [name, table.use(field, 'input')])),
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

function wordsOf(
  operation: Operation,
  name: string,
  note: string,
): { title: string; description: string; summary: string } {
  const { cursor, items, extension, method, path, deprecated } = operation;
  const speaker = [cursor, ...items].find((each) => each.text('summary') ?? each.text('description')) ?? cursor;
  const summary = plainText(speaker.text('summary') ?? '');
  const details = plainText(speaker.text('description') ?? '');
  const repeats = details.startsWith(summary.replace(/\.$/, ''));
  const written = repeats ? details || summary : `${summary}\n\n${details}`.trim();
  const text = extension.description?.trim() ?? (written || `${method} ${path}`);
  const spoken = snakeCase(name).replaceAll('_', ' ');
  const headline = speaker === cursor ? oneLine(summary, MAX_TITLE).replace(/\.$/, '') : '';
  return {
    title: extension.title ?? (headline || spoken.charAt(0).toUpperCase() + spoken.slice(1) || name),
    description: shorten(deprecated ? `Deprecated. ${text}` : text, MAX_DESCRIPTION - note.length) + note,
    summary: oneLine(extension.description ?? (summary || text), MAX_SUMMARY),
  };
}
