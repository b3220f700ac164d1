import { loadAll, YAMLException } from 'js-yaml';
import type { DataFile, SourceMap } from '../description.ts';
import { type Json, type JsonObject, setMember } from '../json.ts';
import { GatewrightError, type Problem, withCommas } from '../problem.ts';
import { MAX_ALIASED_VALUES, MAX_BYTES, MAX_DEPTH, MAX_MEBIBYTES, TOO_DEEP } from './limits.ts';
import { duplicateKey, errorAt, outlineMap } from './outline.ts';
import { outlineYaml } from './yaml-outline.ts';
import { Spelled, YAML_OPTIONS } from './yaml-schema.ts';

const TOO_MANY_ALIASES = {
  message: `aliases expand past the limit of ${withCommas(MAX_ALIASED_VALUES)} values or ${MAX_MEBIBYTES} MiB`,
  hint: 'share large parts with $ref, which is not expanded',
};

const HINTS: [reason: RegExp, hint: string][] = [
  [/unidentified alias/, 'define the anchor (&name) above its first use, or quote text that starts with *'],
  [/unknown tag/, 'quote text that starts with !; to take in another file, use $ref'],
  [/escape|hexadecimal/, 'write a backslash as \\\\, or use single quotes'],
  [/non-printable|valid JSON character/, 'remove the control character, or write it as an escape in double quotes'],
  [/flow collection|quoted scalar/, 'close the bracket or quote that opens on this line or above it'],
];

export function parseYaml(text: string, name: string): DataFile {
  const documents = loadDocuments(text, name);
  if (documents.length > 1) {
    throw errorAt(text, name, outlineYaml(text)[1]?.offset ?? 0, {
      message: 'a second YAML document starts here',
      hint: 'remove the "---" above it, or give each document its own file',
    });
  }
  const map = outlineMap(text, name, () => outlineYaml(text)[0] ?? { offset: 0 });
  return { value: toJson(documents[0] ?? null, map), ...map };
}

function loadDocuments(text: string, name: string): unknown[] {
  try {
    return loadAll(text, null, YAML_OPTIONS).filter((document) => document !== null);
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { position, column } = error.mark;
    // Text copied from a web page. js-yaml stops only some way after it.
    const noBreak = text.slice(0, position + 200).search(/^ *(?:-|[\w$-]+:)?\u00a0/m);
    if (noBreak >= 0 && !error.reason.includes('duplicated')) {
      throw errorAt(text, name, noBreak, {
        message: `invalid YAML: ${error.reason}; this line has a no-break space where YAML needs a plain one`,
        hint: 'replace U+00A0 with spaces',
      });
    }
    throw errorAt(text, name, position, explain(error.reason, text.slice(position - column, position + 500), column));
  }
}

/** `from` is the text from the start of the line on which js-yaml stopped. */
function explain(reason: string, from: string, column: number): Problem {
  if (reason.includes('duplicated')) {
    const [, , quoted, plain] = /^(?:(["'])(.*?)\1|(.*?))\s*(?::\s|[:,}]?$|:["'[{])/m.exec(from.slice(column)) ?? [];
    return duplicateKey(quoted ?? plain ?? '');
  }
  if (reason.includes('maxDepth')) return TOO_DEEP;
  if (reason.includes('maxTotalMergeKeys')) return TOO_MANY_ALIASES;
  if (reason.startsWith('tab ') || /^ *\t/.test(from)) {
    return { message: 'this line is indented with a tab, which YAML forbids', hint: 'indent with spaces' };
  }
  const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1];
  return {
    message: `invalid YAML: ${reason}`,
    hint: hint ?? 'check the indentation here and just above, and quote text that holds ": " or starts with a sign',
  };
}

/** Works in place, but gives every alias a copy of its own, so that a change in one place shows in no other. */
function toJson(document: unknown, map: SourceMap): Json {
  const seen = new Set<object>();
  const path: (string | number)[] = [];
  const parents: object[] = [];
  let [aliased, characters] = [0, 0];

  function refuse({ message, hint }: Problem): never {
    const { file, line } = map.locate(path);
    throw new GatewrightError(message, { place: { file, line }, hint });
  }

  function settleMember(value: unknown, key: string | number, inAlias: boolean): Json {
    path.push(key);
    characters += (typeof key === 'string' ? key.length : 0) + (typeof value === 'string' ? value.length : 0);
    if ((inAlias && ++aliased > MAX_ALIASED_VALUES) || characters > MAX_BYTES) refuse(TOO_MANY_ALIASES);
    const result = settle(value, inAlias);
    path.pop();
    return result;
  }

  function settle(value: unknown, belowAlias: boolean): Json {
    if (typeof value !== 'object' || value === null) return value as Json;
    if (value instanceof Spelled) return value.value;
    const inAlias = belowAlias || seen.has(value);
    if (inAlias && parents.includes(value)) {
      refuse({ message: 'this anchor holds an alias of itself', hint: 'write a cycle with $ref' });
    }
    if (parents.push(value) > MAX_DEPTH) refuse(TOO_DEEP);
    seen.add(value);
    const result = Array.isArray(value)
      ? value.map((item, n) => settleMember(item, n, inAlias))
      : settleObject((inAlias ? { ...value } : value) as JsonObject, inAlias);
    parents.pop();
    return result;
  }

  function settleObject(object: JsonObject, inAlias: boolean): JsonObject {
    for (const key in object) {
      const settled = settleMember(object[key], key, inAlias);
      if (settled !== object[key]) setMember(object, key, settled);
    }
    return object;
  }

  return settle(document, false);
}
