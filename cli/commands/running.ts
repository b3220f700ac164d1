// What the commands that keep running share.
import { type Arguments, usageError } from '../flags.ts';
import type { PrepareOptions } from '../template/prepare.ts';

export function portOf(args: Arguments, flag: string): number | undefined {
  const text = args.last(flag);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw usageError(`--${flag} takes a port from 0 to 65535, not "${text}"`, '0 is any free port');
}

export function readsStdin({ settings, overlays = [] }: Pick<PrepareOptions, 'settings' | 'overlays'>): boolean {
  const locations = settings.map((setting) => {
    if ('file' in setting) return setting.file;
    return 'flag' in setting && ['set-oas', 'set-file'].includes(setting.flag) ? setting.text : undefined;
  });
  return [...locations, ...overlays].includes('-');
}

/** Aborts at Ctrl-C, at `kill`, and when the terminal closes. */
export function untilStopped(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort());
  return controller.signal;
}
