import type { Json } from '../../json.ts';
import { didYouMean, GatewrightError, type Place, type Problem } from '../../problem.ts';
import type { ValueRules } from './types.ts';

/** Holds a value of the right type to the rest of its declaration. */
export function checkValue(
  name: string,
  rules: ValueRules & { description?: string },
  value: Json,
  locate: () => Place | undefined,
): void {
  const entries = Array.isArray(value) ? value : [value];
  const fault = outOfRange(rules, value) ?? entries.map((entry) => notAllowed(rules, entry)).find(Boolean);
  if (!fault) return;
  throw new GatewrightError(`${name} ${fault.message}`, { place: locate(), hint: fault.hint ?? rules.description });
}

function outOfRange({ min, max }: ValueRules, value: Json): Problem | undefined {
  const measured = measure(value);
  if (!measured) return undefined;
  const [size, verb, unit] = measured;
  if (min !== undefined && size < min) return { message: `must ${verb} at least ${min}${unit}, not ${size}` };
  if (max !== undefined && size > max) return { message: `must ${verb} at most ${max}${unit}, not ${size}` };
  return undefined;
}

function measure(value: Json): [size: number, verb: string, unit: string] | undefined {
  if (typeof value === 'number') return [value, 'be', ''];
  if (typeof value === 'string') return [[...value].length, 'have', ' characters'];
  return typeof value === 'object' && value ? [Object.keys(value).length, 'have', ' entries'] : undefined;
}

function notAllowed(rules: ValueRules, value: Json): Problem | undefined {
  if (rules.enum && !rules.enum.includes(value)) {
    const choices = rules.enum.map(String);
    return {
      message: `must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`,
      hint: didYouMean(String(value), choices),
    };
  }
  if (typeof value !== 'string' || !rules.pattern || rules.pattern.test(value)) return undefined;
  // What stands before the @ of a URL is a password.
  const shown = JSON.stringify(value.replace(/\/\/[^/]*@/, '//***@'));
  return { message: `must match ${rules.pattern.source.replaceAll('\\/', '/')}, and ${shown} does not` };
}
