import { randomBytes } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { parse } from 'dotenv';
import { SIGNING_SECRET } from '../../worker/bindings.ts';
import type { Warn } from '../problem.ts';
import { readText } from '../source/read.ts';

export type Variables = Record<string, string>;

/** Stands in where none is set, so confirmations hold for as long as this process runs. */
const MADE_UP_SECRET = randomBytes(32).toString('hex');

/** The gateway's secrets and variables. The environment wins, then the first of `files` that sets a name. */
export async function readVariables(files: readonly string[], warn: Warn): Promise<Variables> {
  const entries: [string, string | undefined][] = [[SIGNING_SECRET, MADE_UP_SECRET]];
  for (const file of files.toReversed()) {
    // Python's virtual environments are often a folder named .env.
    if (!existsSync(file) || statSync(file).isDirectory()) continue;
    entries.push(...Object.entries(parse(await readText(file, warn))));
  }
  entries.push(...Object.entries(process.env).filter(([name]) => /^(UPSTREAM|GATEWAY)_\w+$/.test(name)));
  // A copy of .dev.vars.example is full of empty values, which must hide nothing.
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => !!entry[1]?.trim()));
}
