import Ajv from 'ajv/dist/2020.js';
import { compile } from '../../cli/compile/index.ts';

export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const binary = { type: 'string', format: 'binary' };
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
export const array = (items, more = {}) => ({ type: 'array', items, ...more });
export const parameter = (where, name, more = {}) => ({ name, in: where, schema: string, ...more });
export const takes = (schema, type = 'application/json', more = {}) => ({
  required: true,
  content: { [type]: { schema, ...more } },
});
export const gives = (schema, type = 'application/json') => ({ 200: { content: { [type]: { schema } } } });

export function source(document, options = {}, name = '', more = {}): any {
  const whole = {
    openapi: '3.0.3',
    info: { title: 'Shop', version: '2' },
    servers: [{ url: 'https://shop.example' }],
    ...document,
  };
  // Through text, so that no two places share an object.
  const description = {
    document: JSON.parse(JSON.stringify(whole)),
    unresolved: new Map(),
    locate: () => ({ file: 'shop.yaml' }),
    spelling: () => undefined,
  };
  return { name, options, description: { ...description, ...more } };
}

export function compileAll(...sources): any {
  const warnings: any[] = [];
  const compilation = compile(sources, { warn: (warning) => warnings.push(warning) });
  return { ...compilation, warnings, names: compilation.tools.map(({ listing }) => listing.name) };
}

export const compiled = (document, options = {}) => compileAll(source(document, options));

/** One operation, with its plan and listing as the runtime reads them. */
export function tool(operation, { path = '/x', method = 'post', schemas = {}, ...document }: any = {}) {
  const result = compiled({ paths: { [path]: { [method]: operation } }, components: { schemas }, ...document });
  const [listing, plan] = result.catalog.tools[0]?.slice(1).map((text) => JSON.parse(text)) ?? [];
  return { ...result, listing, plan, args: listing?.inputSchema.properties };
}

export const ajv = new Ajv({ strict: false, validateFormats: false });

/** A schema as the one field `v` of a body: what is shown, what is planned, and an outside validator of the plan. */
export function field(schema, document = {}) {
  const result = tool({ requestBody: takes(object({ v: schema }, { required: ['v'] })) }, document);
  const planned = result.plan?.input.properties.v;
  let validate;
  const accepts = (v) => {
    const text = JSON.stringify({
      ...result.plan.input,
      $defs: { ...result.catalog.schemas.map((each) => JSON.parse(each)) },
    });
    validate ??= ajv.compile(JSON.parse(text.replaceAll('"$ref":"', '"$ref":"#/$defs/')));
    return validate({ v });
  };
  return {
    ...result,
    shown: result.args?.v,
    planned: planned?.$ref ? JSON.parse(result.catalog.schemas[planned.$ref]) : planned,
    accepts,
  };
}
