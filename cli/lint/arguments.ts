import { argumentName } from '../compile/arguments.ts';
import { bodyOf } from '../compile/body.ts';
import type { CompiledTool } from '../compile/index.ts';
import type { Operation } from '../compile/operations.ts';
import { parametersOf } from '../compile/parameters.ts';
import { notesOf } from '../compile/schema/notes.ts';
import { type Field, leavesOf, type Shape } from '../compile/schema/shape.ts';
import { toPointer } from '../json.ts';
import { type Finding, findingAt, type Subjects } from './finding.ts';
import { isFiller } from './words.ts';

/** Formats that say what to send. */
const TELLING = /^(date|date-time|time|duration|email|uri|url|hostname|ipv4|ipv6|binary|password)$/;

/** An argument that many tools share is reported once, where it is defined. */
export function undescribedArguments(subjects: Subjects): Finding[] {
  const findings = new Map<string, Finding>();
  for (const [tool, operation] of subjects) {
    for (const [name, field] of requiredArguments(tool, operation)) {
      const { text, examples } = notesOf(field);
      if (!isFiller(text) || examples || speaksForItself(field.shape)) continue;
      const at = field.notes.at(-1)?.path ?? tool.at;
      const isDeclared = toPointer(at) !== toPointer(tool.at);
      const finding = findingAt('missing-argument-description', tool.source, at, [], {
        message: `the required argument ${name} has no description`,
        hint: `${isDeclared ? '' : 'declare it, and '}say what it means, and where a caller gets its value`,
        update: isDeclared ? { description: '' } : undefined,
      });
      const key = JSON.stringify([tool.source.name, finding.place, name]);
      const known = findings.get(key) ?? finding;
      findings.set(key, known);
      known.tools.push(tool.listing.name);
      if (known !== finding) known.targets.push(at);
    }
  }
  return [...findings.values()].map((finding) => {
    const [first, ...others] = finding.tools;
    const users = others.length > 0 ? `${first} and ${others.length} more` : first;
    return { ...finding, message: `${finding.message} (in ${users})` };
  });
}

function requiredArguments({ plan }: CompiledTool, operation: Operation): [string, Field][] {
  const required = new Set(plan.input.required);
  if (required.size === 0) return [];
  const fields = new Map<string, Field>();
  const taken = new Set<string>();
  for (const [index, { field, plan: own }] of parametersOf(operation).list.entries()) {
    const argument = plan.parameters[index]?.argument;
    if (!field || argument === undefined) continue;
    fields.set(argument, field);
    if (plan.body?.from === 'body') taken.add(argument).add(argumentName(own.name));
  }
  for (const { name, field } of bodyOf(operation, taken)?.arguments ?? []) fields.set(name, field);
  return [...fields].filter(([name]) => required.has(name));
}

/** Its choices, its fields or its format tell a model what to send. */
function speaksForItself(shape: Shape, isItem = false): boolean {
  return leavesOf([shape]).every(({ keywords, members, isFile }) => {
    if (keywords.enum || isFile || members.properties.size > 0 || TELLING.test(keywords['x-format'] ?? '')) return true;
    const { items } = members;
    return !isItem && items !== undefined && (!isFiller(notesOf(items).text) || speaksForItself(items.shape, true));
  });
}
