import type { ParameterPlan, Serialization, Style } from '../../worker/catalog.ts';
import type { Cursor } from './cursor.ts';

const DELIMITED: Style[] = ['spaceDelimited', 'pipeDelimited', 'tabDelimited'];

/** The first is the default. */
const STYLES: Record<ParameterPlan['in'], [Style, ...Style[]]> = {
  path: ['simple', 'label', 'matrix', ...DELIMITED],
  query: ['form', 'deepObject', ...DELIMITED],
  querystring: ['form'],
  header: ['simple', ...DELIMITED],
  cookie: ['form', 'cookie', ...DELIMITED],
};

/** Swagger's lists, where OpenAPI 3 has no style for them. */
const COLLECTIONS = new Map<unknown, Style>([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
]);

export function isLocation(text: string): text is ParameterPlan['in'] {
  return Object.hasOwn(STYLES, text);
}

export function setsSerialization(cursor: Cursor): boolean {
  return ['style', 'explode', 'allowReserved', 'x-collectionFormat'].some((key) => cursor.has(key));
}

/** Of a Parameter Object, or of an Encoding Object, which follows the query's rules. */
export function serializationOf(cursor: Cursor, location: ParameterPlan['in']): Serialization {
  const asGiven = cursor.flag('allowReserved') || cursor.flag('x-ms-skip-url-encoding');
  const reserved = asGiven && { allowReserved: true as const };
  const collection = COLLECTIONS.get(cursor.get('x-collectionFormat'));
  if (collection) return { style: collection, explode: false, ...reserved };

  const styles = STYLES[location];
  const written = cursor.text('style');
  // `simple` in a query can only mean a list with commas.
  if (written === 'simple' && styles[0] === 'form') return { style: 'form', explode: false, ...reserved };
  const known = styles.find((each) => each.toLowerCase() === written?.toLowerCase());
  const style = known ?? styles[0];
  if (written && !known) {
    const message = `a ${location} value has no style "${written}", so it is sent as ${style}`;
    cursor
      .at('style')
      .warn(message, `the styles here are ${styles.filter((each) => each !== 'tabDelimited').join(', ')}`);
  }
  const explode = cursor.flag('explode') ?? (style === 'form' || style === 'cookie' || style === 'deepObject');
  return { style, explode, ...reserved };
}
