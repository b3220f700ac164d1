import type { Context } from './context.ts';
import { type Cursor, Fault } from './cursor.ts';
import { essence, familyOf, isMediaType } from './media-type.ts';
import type { Operation } from './operations.ts';
import { leavesOf, type Shape } from './schema/shape.ts';
import { xmlRoot } from './xml.ts';

/** What an operation answers when it succeeds. */
export interface Replies {
  accept: string;
  /** Of its JSON and XML replies. */
  shapes: Shape[];
  xml?: Shape;
}

/** A fault here only warns: the reply still arrives, whatever its description says. */
export function repliesOf({ cursor, method, context }: Operation): Replies {
  const responses = follow(cursor.at('responses'), context).entries();
  const successes = responses.filter(([status]) => status.startsWith('2'));
  const accepted = new Set<string>();
  const shapes = new Set<Shape>();
  let xml: Shape | undefined;

  for (const [, response] of successes.length > 0 ? successes : responses.filter(([status]) => status === 'default')) {
    const offers = follow(follow(response, context).at('content'), context)
      .entries()
      .filter(([type]) => isMediaType(type))
      .map(([type, media]) => ({ type, family: familyOf(type), schema: follow(media, context).at('schema') }));
    const asXml = offers.find(({ family }) => family === 'xml');
    const best =
      offers.find(({ type }) => essence(type) === 'application/json') ??
      offers.find(({ family }) => family === 'json') ??
      offers.find(({ family, schema }) => family === 'any' && isStructured(context.shapes.field([schema]).shape)) ??
      asXml;

    if (best?.type.includes('*') && best !== asXml) accepted.add('application/json').add('*/*;q=0.8');
    else for (const { type } of best ? [best] : offers) accepted.add(type);
    if (method === 'HEAD') continue;

    if (asXml?.schema.value) {
      const { shape } = xmlRoot(asXml.schema, context.shapes);
      context.table.check(shape, 'output');
      if (isStructured(shape)) xml ??= shape;
    }
    if (!best?.schema.value) continue;
    const { shape } = context.shapes.field([best.schema]);
    shape.fault?.cursor.warn(shape.fault.message, shape.fault.hint);
    if (best === asXml ? isStructured(shape) : !shape.isBinary && !shape.fault) shapes.add(shape);
  }
  return { accept: [...accepted].join(', '), shapes: [...shapes], xml };
}

function isStructured(shape: Shape): boolean {
  return leavesOf([shape]).some(({ types }) => types.includes('object') || types.includes('array'));
}

function follow(cursor: Cursor, { references }: Context): Cursor {
  try {
    return references.follow(cursor);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    error.cursor.warn(error.message, error.hint);
    return cursor.with({});
  }
}
