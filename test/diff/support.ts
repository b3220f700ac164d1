import { diff } from '../../cli/diff/index.ts';
import { releaseOfCatalog, releaseOfCompilation } from '../../cli/diff/release.ts';
import { differenceText } from '../../cli/diff/text.ts';
import { compiled, object, takes } from '../compile/support.ts';

/** A description of one operation. */
export const api = (operation, { path = '/x', method = 'post', schemas = {}, components = {} }: any = {}) => ({
  openapi: '3.1.0',
  paths: { [path]: { [method]: { operationId: 'x', summary: 'Does x', ...operation } } },
  components: { schemas, ...components },
});

/** One whose only argument, `v`, has this schema. */
export const taking = (v, schemas = {}) => api({ requestBody: takes(object({ v }, { required: ['v'] })) }, { schemas });

export const SIDES = {
  description: releaseOfCompilation,
  folder: (compilation) => releaseOfCatalog(compilation.catalog),
};

export const MIXES = Object.keys(SIDES).flatMap((old) => Object.keys(SIDES).map((next) => [old, next]));

export const compare = (before, after, [old, next] = ['description', 'description']) =>
  diff(SIDES[old](compiled(before)), SIDES[next](compiled(after)));

/** The lines that are printed, without the one that names the tool `x`. */
export const told = (before, after, mix?) =>
  differenceText(compare(before, after, mix))
    .split('\n')
    .map((line) => line.trim().replace(/^! +/, '! '))
    .filter((line) => line && !line.endsWith('changed x'));
