import { mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GatewrightError, messageOf } from '../../problem.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

const open = new Map<string, AbortController>();

/** Lends a private folder, which goes however the process ends. `signal` tells whatever writes there to stop. */
export async function withScratch<T>(use: (folder: string, signal: AbortSignal) => Promise<T>): Promise<T> {
  const folder = create();
  const controller = new AbortController();
  if (open.size === 0) listen('on');
  open.set(folder, controller);
  try {
    return await use(folder, controller.signal);
  } finally {
    // Waiting here also delivers a signal that came while a template was rendering.
    await rm(folder, REMOVAL);
    open.delete(folder);
    if (open.size === 0) listen('off');
  }
}

function create(): string {
  try {
    return mkdtempSync(join(tmpdir(), 'gatewright-git-'));
  } catch (error) {
    throw new GatewrightError(`cannot make a temporary folder: ${messageOf(error)}`, {
      hint: 'set TMPDIR, or TEMP on Windows, to a folder that you can write to',
    });
  }
}

function listen(how: 'on' | 'off'): void {
  process[how]('exit', removeAll);
  for (const signal of SIGNALS) process[how](signal, interrupted);
}

function interrupted(signal: NodeJS.Signals): void {
  // A program that handles the signal itself decides whether to exit.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  listen('off');
  process.kill(process.pid, signal);
}

function removeAll(): void {
  for (const [folder, controller] of open) {
    controller.abort();
    rmSync(folder, REMOVAL);
  }
}
