import type { CustomPrompt } from '../api.ts';
import { getOwn } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { contextFor } from '../tools/custom.ts';
import { describeTool } from '../tools/describe.ts';
import { returnedText } from '../tools/own-code.ts';
import { unknownName } from '../tools/toolset.ts';
import { findVisible, visibleTools } from '../tools/visible.ts';
import type { Visit } from '../visit.ts';

const MAX_COMPLETIONS = 100;
const NAME = { name: 'name', description: "The operation's tool name", required: true };

function builtInPrompts(visit: Visit): CustomPrompt[] {
  const facts = (name = ''): string => JSON.stringify(describeTool(findVisible(name, visit), visit));
  return [
    {
      name: 'explain_operation',
      description: 'Explain what an operation does and how to call it',
      arguments: [NAME],
      get: ({ name }) =>
        `Explain this API operation: what it does, what it needs, what it returns and whether it changes anything.\n\n${facts(name)}`,
    },
    {
      name: 'draft_call',
      description: 'Draft a call to an operation, without making it',
      arguments: [NAME, { name: 'goal', description: 'What the call should achieve' }],
      get: ({ name, goal }) =>
        `Draft the arguments for a call to this API operation, as JSON. Do not make the call. Ask me for any value that you would have to guess.${goal ? `\n\nThe goal: ${goal}` : ''}\n\n${facts(name)}`,
    },
  ];
}

/** One of the user's own replaces a built-in one of the same name. */
function promptsOf(visit: Visit): CustomPrompt[] {
  const all = [...builtInPrompts(visit), ...(visit.settings.custom.prompts ?? [])];
  return [...new Map(all.map((prompt) => [prompt.name, prompt])).values()];
}

export function listPrompts(visit: Visit): Omit<CustomPrompt, 'get'>[] {
  return promptsOf(visit).map(({ get, ...prompt }) => prompt);
}

export async function promptText(name: string, args: Record<string, string>, visit: Visit): Promise<string> {
  const prompts = promptsOf(visit);
  const prompt = prompts.find((each) => each.name === name);
  if (!prompt) throw new ToolError(unknownName('prompt', name, prompts));
  const missing = prompt.arguments?.filter((each) => each.required && !getOwn(args, each.name)) ?? [];
  if (missing.length > 0)
    throw new ToolError(`The prompt ${name} needs: ${missing.map((each) => each.name).join(', ')}.`);
  return returnedText(await prompt.get(args, contextFor(visit)));
}

/** Completes an operation's name, for the built-in prompts. */
export function complete(
  prompt: string,
  argument: { name: string; value: string },
  visit: Visit,
): { values: string[]; hasMore: boolean } {
  const applies =
    promptsOf(visit).some((each) => each.name === prompt && each.arguments?.includes(NAME)) &&
    argument.name === NAME.name;
  const typed = argument.value.toLowerCase();
  const names = applies
    ? visibleTools(visit)
        .map(({ name }) => name)
        .filter((name) => name.toLowerCase().includes(typed))
    : [];
  return { values: names.slice(0, MAX_COMPLETIONS), hasMore: names.length > MAX_COMPLETIONS };
}
