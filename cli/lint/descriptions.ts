import type { CompiledTool } from '../compile/index.ts';
import { type Finding, findingOn, type Subjects, setting } from './finding.ts';
import { isFiller } from './words.ts';

export function missingDescriptions(subjects: Subjects): Finding[] {
  return [...subjects].flatMap(([tool, operation]) => {
    const lack = lackOf(tool);
    if (!lack) return [];
    return findingOn('missing-description', tool, {
      message: `${tool.listing.name} ${lack}`,
      hint: 'give the operation a summary that says what it does and when to use it',
      update: setting(operation, 'description', ''),
    });
  });
}

/** Why a tool's description tells a model nothing, if it does not. */
export function lackOf({ listing, plan, operationId, deprecated }: CompiledTool): string | undefined {
  const text = deprecated ? listing.description.replace(/^Deprecated\. /, '') : listing.description;
  if (text === `${plan.method} ${plan.path}`) return 'has no description';
  // Generators copy the name of the method that serves the operation.
  const isName = /^[\w.-]+$/.test(text) && [listing.name, operationId].some((name) => name?.startsWith(text));
  if (isName) return 'is described only by its own name';
  return isFiller(text) ? `is described only as ${JSON.stringify(text.slice(0, 40))}` : undefined;
}
