// A reply as it is compared: in full from a description, or as far as a catalog advertises it.
import type { Schema, SchemaType } from '../../worker/catalog.ts';
import { Alternatives } from '../compile/schema/alternatives.ts';
import { bytesOf } from '../compile/schema/budget.ts';
import { OUTPUT_BUDGET } from '../compile/schema/output.ts';
import { type Field, leavesOf, type Shape } from '../compile/schema/shape.ts';
import { Interner } from './interner.ts';

/**
 * The compiler drops every description before it cuts a reply to its budget. It then leaves an object closed only where
 * less than half of that is left, and stops within an object only where it is all but spent.
 */
const MAY_BE_CLOSED = OUTPUT_BUDGET * 0.4;
const MAY_BE_SHORT = OUTPUT_BUDGET * 0.85;

export interface Reply {
  /** Without null. Empty where any type fits. */
  types: SchemaType[];
  fields: Map<string, Reply>;
  /** The items of a list, and the values of a map. */
  items?: Reply;
  values?: Reply;
  /** It may have fields or items that are not shown. */
  mayBeCut?: boolean;
}

export const UNDESCRIBED: Reply = { types: [], fields: new Map() };

export function advertisedReply(root: Schema | undefined): Reply {
  if (!root) return UNDESCRIBED;
  const size = /"description":"/.test(JSON.stringify(root)) ? 0 : bytesOf(root);
  const read = ({ type = [], properties, items, additionalProperties: values }: Schema): Reply => ({
    types: significant([type].flat()),
    fields: new Map(Object.entries(properties ?? {}).map(([name, schema]) => [name, read(schema)])),
    items: items && read(items),
    values: values ? read(values) : undefined,
    mayBeCut: size > (properties ? MAY_BE_SHORT : MAY_BE_CLOSED) && (type.length === 0 || type.includes('object')),
  });
  // The root says `object` whatever the reply is.
  return { ...read(root), types: [] };
}

/** Gives what `structuredContent` holds for a reply of any of these shapes. It is built as far as it is read. */
export function describedReplies(): (shapes: Shape[]) => Reply {
  const replies = new Interner<Shape, Reply>((shapes) => {
    const { types, properties } = Alternatives.of(shapes);
    const leaves = leavesOf(shapes);
    let fields: Reply['fields'] | undefined;
    return {
      types: significant(types),
      get fields(): Reply['fields'] {
        fields ??= new Map([...properties].map(([name, each]) => [name, of(each)]));
        return fields;
      },
      get items(): Reply {
        return of(leaves.flatMap(({ members }) => members.items ?? []));
      },
      get values(): Reply {
        return of(leaves.flatMap(({ members }) => members.additional || []));
      },
    };
  });
  const of = (fields: Field[]): Reply =>
    fields.length > 0 ? replies.of(fields.map(({ shape }) => shape)) : UNDESCRIBED;

  return (shapes) => {
    if (shapes.length === 0) return UNDESCRIBED;
    const reply = replies.of(shapes);
    if (reply.types.length === 0) return { types: ['object'], fields: reply.fields };
    return reply.types.includes('object') ? reply : { types: ['object'], fields: new Map([['result', reply]]) };
  };
}

/** A catalog allows null everywhere, and text beside each 64-bit integer. Neither tells of the description. */
function significant(types: SchemaType[]): SchemaType[] {
  const isNumeric = types.includes('integer') || types.includes('number');
  return types.filter((type) => type !== 'null' && !(isNumeric && type === 'string'));
}
