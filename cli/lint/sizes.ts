import type { Card, Schema } from '../../worker/catalog.ts';
import { getOwn } from '../../worker/json.ts';
import { Schemas } from '../../worker/registry.ts';
import type { Compilation, CompiledTool } from '../compile/index.ts';
import { MAX_TOOLS } from '../compile/portability.ts';
import { bytesOf } from '../compile/schema/budget.ts';
import { INPUT_BUDGET } from '../compile/schema/input.ts';
import { type Finding, findingAt, findingOn } from './finding.ts';

const SHOWN_NAMES = 3;

export function oversizedSchemas({ tools, catalog }: Compilation): Finding[] {
  const schemas = new Schemas(catalog.schemas);
  return tools.flatMap((tool) => {
    const { name, inputSchema } = tool.listing;
    const [bytes, args] = [bytesOf(inputSchema), Object.entries(inputSchema.properties ?? {})];
    const closed = args.filter(([key, shown]) => hidesFields(shown, getOwn(tool.plan.input.properties, key), schemas));
    if (bytes <= INPUT_BUDGET && closed.length === 0) return [];
    const names = closed.slice(0, SHOWN_NAMES).map(([key]) => key);
    const more = closed.length > SHOWN_NAMES ? ` and ${closed.length - SHOWN_NAMES} more` : '';
    return findingOn('oversized-schema', tool, {
      message:
        bytes > INPUT_BUDGET
          ? `the arguments of ${name} take ${bytes} bytes after shortening, and some clients stop at ${INPUT_BUDGET}`
          : `the arguments of ${name} are too large to show: a model sees no field of ${names.join(', ')}${more}`,
      hint: 'hide the parameters that agents do not need with x-mcp: false, and remove such fields with an overlay',
    });
  });
}

function hidesFields(shown: Schema | undefined, planned: Schema | undefined, schemas: Schemas): boolean {
  if (!shown || !planned || shown.properties || shown.anyOf) return false;
  const { properties, items } = schemas.resolve(planned);
  return shown.items ? hidesFields(shown.items, items, schemas) : shown.type === 'object' && properties !== undefined;
}

/** The modes that search list a few tools, however many there are. */
export function tooManyTools({ tools, catalog }: Compilation, mode: string): Finding[] {
  const finding = ({ source }: CompiledTool, message: string, mend: string): Finding =>
    findingAt('too-many-tools', source, ['paths'], [], { message, hint: `${mend}, or set tool_mode=search` });
  const count = { direct: tools.length, grouped: catalog.tags.length }[mode] ?? 0;
  const findings: Finding[] = [];
  if (tools[0] && count > MAX_TOOLS) {
    const message = `${mode} mode lists ${count} tools, and some clients take no more than ${MAX_TOOLS}`;
    findings.push(finding(tools[0], message, 'choose fewer with include.tags, include.paths or exclude.*'));
  }
  for (const [index, members] of mode === 'grouped' ? groupsOf({ tools, catalog }).entries() : []) {
    const message = `the group ${catalog.tags[index]?.tool} has ${members.length} actions, too many to describe`;
    if (members[0] && members.length > MAX_TOOLS) findings.push(finding(members[0], message, 'split its tag'));
  }
  return findings;
}

function groupsOf({ tools, catalog }: Pick<Compilation, 'tools' | 'catalog'>): CompiledTool[][] {
  const groups = catalog.tags.map((): CompiledTool[] => []);
  for (const [index, [, , , card]] of catalog.tools.entries()) {
    for (const tag of (JSON.parse(card) as Card).tags) groups[tag]?.push(tools[index] as CompiledTool);
  }
  return groups;
}
