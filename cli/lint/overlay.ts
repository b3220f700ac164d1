// The overlay that `--fix` writes. Its targets are live and its updates are comments, so it applies as it stands and
// nothing reaches a model until the author has written it.
import { isObject, type JsonObject } from '../json.ts';
import { json, yaml } from '../template/filters/literal.ts';
import { oneLine } from '../template/filters/text.ts';
import { merged } from '../template/values/assign.ts';
import type { Finding } from './finding.ts';
import { targetOf } from './target.ts';

const HEAD = `# Written by gatewright lint, to be used with --overlay. It changes nothing yet.
# Fill in the updates that you want and take the # off their lines. Delete the other actions.
overlay: 1.0.0
info: { title: Mends for agents, version: 1.0.0 }
`;

/** For the findings of one description. `source` is how the overlay names it, where it must. */
export function overlayText(findings: Finding[], source?: string): string {
  const actions = new Map<string, Set<Finding>>();
  for (const finding of findings) {
    for (const at of new Map(finding.targets.map((path) => [JSON.stringify(path), path])).values()) {
      const target = targetOf(finding.source.description, at) ?? '$';
      actions.set(target, (actions.get(target) ?? new Set<Finding>()).add(finding));
    }
  }
  const body = [...actions].map(([target, own]) => actionText(target, [...own])).join('\n');
  return `${HEAD}${source === undefined ? '' : `extends: ${json(source)}\n`}actions:\n${body}`;
}

function actionText(target: string, findings: Finding[]): string {
  const notes = findings.flatMap(({ rule, message, hint }) => [`${rule}: ${message}`, `hint: ${hint}`]);
  const updates = target === '$' ? [] : findings.flatMap(({ update }) => (update ? [update] : []));
  // The first to speak of a key wins: a suggested name comes before a blank one.
  const update = updates.reduceRight((all, each) => merged(all, each) as JsonObject, {});
  const lines = [
    ...notes.map((text) => `# ${comment(text)}`),
    `- target: ${json(target)}`,
    ...(updates.length > 0 ? block({ update }).map((line) => `  # ${line}`) : []),
  ];
  return lines.map((line) => `  ${line}\n`).join('');
}

/** The keys are our own, and need no quotes. */
function block(object: JsonObject): string[] {
  return Object.entries(object).flatMap(([key, value]) =>
    isObject(value) ? [`${key}:`, ...block(value).map((line) => `  ${line}`)] : [`${key}: ${yaml(value)}`],
  );
}

/** YAML forbids some characters even in a comment. */
function comment(text: string): string {
  return oneLine(text).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
