import type { BodyPlan, Schema } from '../../worker/catalog.ts';
import { type Argument, argumentName } from './arguments.ts';
import { Fault } from './cursor.ts';
import { type Content, chooseContent } from './media.ts';
import type { Operation } from './operations.ts';
import { noteOn, type Shape, visibleMembers } from './schema/shape.ts';

export interface Body extends Pick<BodyPlan, 'required' | 'from' | 'rules'> {
  content: Content;
  arguments: Argument[];
}

/** `taken` holds the names of the parameters. A body whose fields would collide with them stays whole. */
export function bodyOf(
  { cursor: operation, method, context }: Operation,
  taken: ReadonlySet<string>,
): Body | undefined {
  if (!operation.has('requestBody')) return undefined;
  const cursor = context.references.follow(operation.at('requestBody'));
  const required = cursor.flag('required') ?? false;
  const content = chooseContent(cursor.at('content'), 'body', context);
  if (!content) {
    if (!cursor.has('schema')) return undefined;
    throw new Fault(cursor, 'the body has no media type', 'move its schema under content: application/json:');
  }
  const { shape } = content.field;

  if (method === 'GET' || method === 'HEAD') {
    if (shape.members.additional === false && shape.members.properties.size === 0) return undefined;
    const [message, hint] = [`a Worker cannot send a body with ${method}`, 'use POST, or query parameters'];
    if (required) throw new Fault(cursor, message, hint);
    cursor.warn(`${message}, so this optional one is left out`, hint);
    return undefined;
  }

  const { properties, required: needed } = visibleMembers(shape, 'input');
  const fields = new Map(properties);
  for (const name of needed) if (!fields.has(name)) fields.set(name, context.shapes.field([]));
  const from = [...fields.keys()].map((name): [string, string] => [argumentName(name), name]);
  const names = new Set(from.map(([name]) => name));
  if (!isPlainObject(shape) || names.size < from.length || from.some(([name]) => taken.has(name))) {
    const field = noteOn(content.field, cursor);
    return { content, required, from: 'body', arguments: [{ name: 'body', field, required, role: 'body' }] };
  }

  const { minProperties, maxProperties, dependentRequired } = shape.keywords;
  const rules: Schema = { minProperties, maxProperties, dependentRequired };
  if (!required && needed.length > 0) rules.required = needed;
  if (shape.rules.length > 0) rules.allOf = shape.rules;
  const list = [...fields].map(([name, field]): Argument => {
    const isNeeded = needed.includes(name);
    const note = isNeeded && !required ? 'Required if the body is sent.' : choiceNote(name, shape.rules);
    return { name: argumentName(name), field, required: isNeeded && required, role: 'field', note };
  });
  const hasRules = Object.values(rules).some((rule) => rule !== undefined);
  return { content, required, from, arguments: list, ...(hasRules && { rules }) };
}

/** An object whose every field has a name. */
function isPlainObject(shape: Shape): boolean {
  const { properties, additional, patterned } = shape.members;
  const listed = additional === false || (additional === undefined && properties.size > 0);
  const isObject = shape.types.length === 1 && shape.types[0] === 'object' && !shape.keywords.enum;
  return isObject && listed && patterned.size === 0 && shape.unions.length === 0 && !shape.hasConditionalFields;
}

/** The root of an input schema may hold no `anyOf`, so a choice between fields is told in words. */
function choiceNote(name: string, rules: Schema[]): string | undefined {
  const choices = rules.find(({ anyOf }) => anyOf?.[0]?.required?.[0] === name)?.anyOf;
  if (!choices?.every(({ required }) => required)) return undefined;
  return `Give ${choices.map(({ required = [] }) => required.map(argumentName).join(' and ')).join(', or ')}.`;
}
