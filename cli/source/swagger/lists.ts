import { type JsonObject, member } from '../../json.ts';
import type { Context, Parameter } from './context.ts';

/** How OpenAPI 3 says a list's `collectionFormat`. Where it cannot, `x-collectionFormat` does. */
export function listStyle({ value, from }: Parameter, context: Context): JsonObject | undefined {
  if ((value.type ?? member(value.schema, 'type')) !== 'array') return undefined;
  const format = value.collectionFormat ?? 'csv';
  const isPairs = value.in === 'query' || value.in === 'formData';
  if (isPairs && format === 'multi') return { style: 'form', explode: true };
  if (isPairs && format === 'ssv') return { style: 'spaceDelimited', explode: false };
  if (isPairs && format === 'pipes') return { style: 'pipeDelimited', explode: false };
  const commas = { style: isPairs ? 'form' : 'simple', explode: false };
  if (format === 'tsv' || format === 'ssv' || format === 'pipes') return { ...commas, 'x-collectionFormat': format };
  if (format !== 'csv' && format !== 'multi') {
    const message = `unknown collectionFormat ${JSON.stringify(format)}, so the items are joined with commas`;
    context.warn([...from, 'collectionFormat'], message, 'use csv, ssv, tsv, pipes or multi');
  }
  return commas;
}
