import { usageError } from '../flags.ts';

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const DURATION = /^(\d+)([smhdw])$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const LATEST = Date.UTC(10_000, 0);

/** Reads `--expires`, and gives ISO 8601. */
export function expiryOf(text: string, now: Date): string {
  const [, count, unit = ''] = DURATION.exec(text) ?? [];
  const time = count ? now.getTime() + Number(count) * (UNIT_SECONDS[unit] ?? 0) * 1000 : timeOf(text);
  if (!(time < LATEST)) {
    throw usageError(
      `--expires must be a date or a duration, and is "${text}"`,
      'write 2030-01-31, 2030-01-31T18:00+01:00, or a number with s, m (minutes), h, d or w, such as 30d',
    );
  }
  if (time <= now.getTime())
    throw usageError(`--expires ${text} is not in the future`, 'a date alone means the start of that day, in UTC');
  return new Date(time).toISOString();
}

/** With no zone it is UTC, so that a command means the same on every machine. */
function timeOf(text: string): number {
  const [, day = '', clock = '00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  // `Date` would take 30 February for a day in March.
  return new Date(day).toJSON()?.startsWith(day) ? Date.parse(`${day}T${clock}${zone}`) : Number.NaN;
}
