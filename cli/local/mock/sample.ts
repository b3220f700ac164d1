// A value for a media type or a header: its example, or else one made from its schema.
import { sample } from 'openapi-sampler';
import type { Cursor } from '../../compile/cursor.ts';
import type { References } from '../../compile/references.ts';
import { isObject } from '../../json.ts';
import { exactValue, unfold } from './unfold.ts';

/** Gives `undefined` where nothing is described, and bytes for a binary schema. */
export function sampleOf(holder: Cursor, references: References): unknown {
  const example = exampleOf(holder, references);
  if (example !== undefined) return example;
  const isSequence = !holder.has('schema') && holder.has('itemSchema');
  const described = holder.at(isSequence ? 'itemSchema' : 'schema');
  if (!isObject(described.value)) return undefined;
  const schema = unfold(described, references);
  if (schema.format === 'binary' && schema.example === undefined) return new Uint8Array(8);
  const value = sample(schema, { skipWriteOnly: true, quiet: true, maxSampleDepth: Infinity }) ?? undefined;
  return isSequence ? [value] : value;
}

export function exampleOf(holder: Cursor, references: References): unknown {
  const named = holder.at('examples').entries();
  const candidates = named.flatMap(([, each]) => {
    const example = references.follow(each);
    return ['value', 'dataValue', 'serializedValue'].map((key) => example.at(key));
  });
  const found = [holder.at('example'), ...candidates].find(({ value }) => value !== undefined && value !== null);
  return found && exactValue(found);
}
