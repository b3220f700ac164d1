import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { GatewrightError } from '../problem.ts';

/** Runs commands in the system's shell, one after another. They are never templated, so no description reaches them. */
export async function runHooks(commands: readonly string[], folder: string): Promise<void> {
  for (const command of commands) {
    // Stdout is for results, so a hook writes to stderr alone.
    const [code, signal] = await once(spawn(command, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] }), 'close');
    if (code === 0) continue;
    throw new GatewrightError(`the hook "${command}" ended with ${signal ?? `exit code ${code}`}`, {
      hint: `the files in ${folder} were written before it ran`,
    });
  }
}
