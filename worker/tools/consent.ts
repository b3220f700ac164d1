// What happens before a call is sent: a dry run, or the confirmation of a write.
import { CONFIRMATION_MINUTES, confirmationFor, confirms } from '../access/confirmation.ts';
import { needsConfirmation } from '../access/permission.ts';
import type { Preview } from '../call.ts';
import type { Schema } from '../catalog.ts';
import { stringifyJson } from '../json.ts';
import { Question, ToolError, type ToolResult } from '../outcome.ts';
import type { Callable } from '../registry.ts';
import { shapeValue } from '../result/index.ts';
import type { Visit } from '../visit.ts';
import type { Controls } from './controls.ts';
import { InvalidParams } from './toolset.ts';

const SHOWN_TO_A_PERSON = 2000;
const LEAST_BYTES = 2048;

export interface Proposal {
  tool: Callable;
  /** Of one call, or of a whole batch. */
  args: unknown;
  controls: Controls;
  /** What this mode puts before the name of a control. */
  prefix: string;
  /** Checks the arguments too. */
  preview(): Promise<{ request: Preview } | { requests: (Preview | { error: string })[] }>;
}

/** Gives what to answer in place of sending, or nothing where the call may go ahead. */
export async function holdBack(
  proposal: Proposal,
  visit: Visit,
  outputSchema?: Schema,
): Promise<ToolResult | undefined> {
  const held = await verdictOn(proposal, visit);
  // A long preview is cut, and the token beside it must have room to stay whole.
  return held && shapeValue(held, { maxBytes: Math.max(visit.settings.max_result_bytes, LEAST_BYTES), outputSchema });
}

async function verdictOn(
  { tool, args, controls, prefix, preview }: Proposal,
  visit: Visit,
): Promise<object | undefined> {
  const guarded = needsConfirmation(tool, visit);
  if (!guarded && !controls.dry_run) return undefined;
  const shown = await preview();
  const { person } = visit;
  // Apart, so that a token which a model was given cannot stand in for a person's yes.
  const subject = [person ? 'person' : 'model', tool.name, args];
  if (controls.dry_run && (!guarded || person)) return { dry_run: true, ...shown };

  if (person) {
    if (!person.answer) {
      throw new Question(`Allow "${tool.listing.title}"?\n\n${inWords(shown)}`, await confirmationFor(subject, visit));
    }
    if (!(await confirms(person.answer.state, subject, visit))) {
      throw new InvalidParams('The requestState has expired, or is for another call. Call again without it.');
    }
    if (person.answer.accepted) return undefined;
    throw new ToolError('The user did not allow this write. Nothing was sent.');
  }
  if (controls.confirm && !controls.dry_run) {
    if (await confirms(controls.confirm, subject, visit)) return undefined;
    throw new ToolError(
      `The confirmation has expired, or is for another call. Nothing was sent. Call without ${prefix}confirm to get a new one.`,
    );
  }
  const next = `Nothing was sent. To send this, repeat the call within ${CONFIRMATION_MINUTES} minutes with ${prefix}confirm set to that token.`;
  return { ...(controls.dry_run && { dry_run: true }), confirm: await confirmationFor(subject, visit), next, ...shown };
}

function inWords(shown: Awaited<ReturnType<Proposal['preview']>>): string {
  const previews = 'request' in shown ? [shown.request] : shown.requests;
  const share = Math.max(200, SHOWN_TO_A_PERSON / previews.length);
  const lines = previews.map((each) => {
    const text = 'url' in each ? `${each.method} ${each.url}${each.body ? `\n${each.body}` : ''}` : stringifyJson(each);
    return text.length > share ? `${text.slice(0, share).toWellFormed()}… (${text.length} characters in all)` : text;
  });
  return lines.join('\n');
}
