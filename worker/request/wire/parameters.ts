// One parameter, for each place where it may stand.

import type { Media, ParameterPlan } from '../../catalog.ts';
import { isRecord } from '../../json.ts';
import type { Tool } from '../../registry.ts';
import { percentBytes } from './bytes.ts';
import { writeForm, writeMedia } from './media.ts';
import { choosesNames, guardNames, namesBeside, refuseTaken, refuseUndeclared, schemaOfParameter } from './names.ts';
import { shapeOf } from './shape.ts';
import { namedPairs, type Pair, unnamed } from './styles.ts';
import { type Escape, percent, reservedInCookie, reservedInPath, reservedInQuery } from './text.ts';
import { Unsendable } from './unsendable.ts';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function inPath(value: unknown, parameter: ParameterPlan, tool: Tool): string {
  const inSegment = parameter.allowReserved ? reservedInPath : percent;
  const encode: Escape = parameter.segments ? (text) => text.split('/').map(inSegment).join('/') : inSegment;
  if (parameter.content) return encodeContent(value, parameter.content, tool, percent);
  if (parameter.style === 'label') return `.${unnamed(value, parameter, encode, '.')}`;
  if (parameter.style !== 'matrix') return unnamed(value, parameter, encode);
  const pairs = pairsOf(value, parameter, tool, encode);
  if (pairs.length === 0) return `;${percent(parameter.name)}`;
  return pairs.map(([name, text]) => `;${percent(name)}${text && '='}${text}`).join('');
}

export function inQuery(value: unknown, parameter: ParameterPlan, tool: Tool): string {
  const encode = parameter.allowReserved && !parameter.content ? reservedInQuery : percent;
  return pairsOf(value, parameter, tool, encode)
    .map(([name, text]) => `${percent(name)}=${text}`)
    .join('&');
}

export function asQuery(value: unknown, parameter: ParameterPlan, tool: Tool): string {
  const { content } = parameter;
  if (!content) return inQuery(value, parameter, tool);
  if (content.kind !== 'form') return encodeContent(value, content, tool, percent);
  const taken = namesBeside(parameter, 'query', tool);
  if (isRecord(value)) {
    const shape = shapeOf(value, content.schema, tool.schemas);
    refuseTaken(Object.keys(value), taken, shape);
    refuseUndeclared(Object.keys(value), shape);
  }
  return writeForm(value, content, tool.schemas, taken);
}

/** Header values are not percent-encoded (OpenAPI 3.2, Appendix D), so what they cannot hold is refused. */
export function inHeader(value: unknown, parameter: ParameterPlan, tool: Tool): string {
  const { content } = parameter;
  if (content) return encodeContent(value, content, tool, content.kind === 'json' ? asciiJson : headerText);
  return unnamed(value, parameter, headerText);
}

export function inCookie(value: unknown, parameter: ParameterPlan, tool: Tool): string {
  const verbatim = parameter.content ? parameter.content.kind === 'text' : parameter.style === 'cookie';
  const encode = verbatim ? cookieText : parameter.allowReserved ? reservedInCookie : percent;
  const cookies = pairsOf(value, parameter, tool, encode).map(([name, text]) => {
    if (name === '') throw new Unsendable('has a field with no name, which a cookie needs');
    // A server may decode a name, so a percent sign in a key is encoded too.
    const asItIs = TOKEN.test(name) && (name === parameter.name || !name.includes('%'));
    return `${asItIs ? name : percent(name)}=${text}`;
  });
  return cookies.join('; ');
}

function pairsOf(value: unknown, parameter: ParameterPlan, tool: Tool, encode: Escape): Pair[] {
  const { name, content, argument } = parameter;
  if (content) return [[name, encodeContent(value, content, tool, encode)]];
  const pairs = namedPairs(name, value, parameter, encode);
  if (argument !== undefined && choosesNames(value, parameter)) {
    const shape = shapeOf(value, schemaOfParameter(parameter, tool), tool.schemas);
    guardNames(name, pairs, parameter, shape, namesBeside(parameter, parameter.in, tool));
  } else if (pairs.length === 0 && isRequired(parameter, tool)) {
    // The style table's column for an undefined value. Left out, an empty list of ids could mean all of them.
    return [[name, '']];
  }
  return pairs;
}

export function isRequired({ argument }: ParameterPlan, { plan }: Tool): boolean {
  return argument !== undefined && plan.input.required?.includes(argument) === true;
}

function encodeContent(value: unknown, content: Media, tool: Tool, encode: Escape): string {
  const { body } = writeMedia(value, content, tool.schemas);
  return typeof body === 'string' ? encode(body) : percentBytes(body);
}

function headerText(text: string): string {
  if (/[^\t -~]/.test(text)) throw new Unsendable('is sent in a header: use printable ASCII, on one line');
  return text;
}

function asciiJson(text: string): string {
  return text.replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Lenient parsers also start a cookie after a space or a comma, and let an open quote run on into the next. */
function cookieText(text: string): string {
  const unquoted = text.replace(/^"(.*)"$/, '$1');
  const upToEquals = text.slice(0, text.lastIndexOf('=') + 1);
  if (!/[^ -~]|[;"\\]/.test(unquoted) && !/[ ,]/.test(upToEquals)) return text;
  throw new Unsendable('is sent in a cookie as it is: percent-encode any ; , " \\ space, line break or non-ASCII text');
}
