import type { Compilation } from '../compile/index.ts';
import { undescribedArguments } from './arguments.ts';
import { missingDescriptions } from './descriptions.ts';
import { nearDuplicates } from './duplicates.ts';
import type { Finding } from './finding.ts';
import { vagueNames } from './names.ts';
import { operationsBehind } from './operations.ts';
import { oversizedSchemas, tooManyTools } from './sizes.ts';

/** What makes these tools hard for a model in this `tool_mode`, by file and line. */
export function lint(compilation: Compilation, mode: string): Finding[] {
  const subjects = operationsBehind(compilation);
  return [
    ...tooManyTools(compilation, mode),
    ...vagueNames(subjects),
    ...missingDescriptions(subjects),
    ...nearDuplicates(subjects),
    ...oversizedSchemas(compilation),
    ...undescribedArguments(subjects),
  ].sort(({ place: a }, { place: b }) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1,
  );
}
