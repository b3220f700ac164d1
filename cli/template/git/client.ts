// Runs the user's own git, with their configuration and credentials, and with nobody to answer a prompt.
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import { GitPluginError, simpleGit } from 'simple-git';
import type { GitUri } from './uri.ts';

export const REMOTE = 'gatewright';
export const SILENCE_SECONDS = 60;

/** Git sets these for its hooks. They would aim our commands at the user's own repository. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|(INDEX|GRAFT|SHALLOW)_FILE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|PREFIX|NAMESPACE|QUARANTINE_PATH|CONFIG|NO_LAZY_FETCH)$/i;

const SETTINGS = [
  // A commit gives the same files on every system.
  'core.autocrlf=false',
  'core.eol=lf',
  'core.symlinks=true',
  // Nothing runs but the fetch, and nothing outlives it.
  'core.hooksPath=/dev/null',
  'core.fsmonitor=false',
  'gc.auto=0',
  'maintenance.auto=false',
];

/** Git runs this in its own shell, on Windows too. The login stays in the environment, off the disk. */
const HELPER = String.raw`!f() { printf 'username=%s\npassword=%s\n' "$GATEWRIGHT_GIT_USERNAME" "$GATEWRIGHT_GIT_PASSWORD"; }; f`;

type Environment = Record<string, string | undefined>;

export interface Session {
  uri: GitUri;
  scratch: string;
  signal: AbortSignal;
  onProgress?: (text: string) => void;
}

/** Resolves to what git printed. Rejects with git's own words, which may hold the login. */
export type Git = (folder: string, ...args: string[]) => Promise<string>;

/** A git for each way to sign in, in the order to try them. */
export async function clientsFor(session: Session): Promise<[Git, ...Git[]]> {
  const { repository, login } = session.uri;
  const env: Environment = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name))),
    GIT_CEILING_DIRECTORIES: dirname(session.scratch),
    GIT_TERMINAL_PROMPT: '0',
    GCM_INTERACTIVE: 'never',
    // Failures are told apart by their words.
    LC_ALL: 'C',
    LANGUAGE: 'C',
  };
  Object.assign(env, await silentSsh(client(session, env), session.scratch));
  if (!login) return [client(session, env)];

  const scope = `credential.${new URL(repository).origin}`;
  const secrets = { GATEWRIGHT_GIT_USERNAME: login.username, GATEWRIGHT_GIT_PASSWORD: login.password };
  // The empty helper sets the user's own aside, which would store the token.
  const given = client(session, { ...env, ...secrets }, ['credential.helper=', `${scope}.helper=${HELPER}`]);
  // A name with no password is either a token, or an account whose password a helper knows.
  return login.password ? [given] : [given, client(session, env, [`${scope}.username=${login.username}`])];
}

/** Ssh asks on the terminal, whatever git was told. */
async function silentSsh(git: Git, folder: string): Promise<Environment> {
  const { GIT_SSH_COMMAND, GIT_SSH, SSH_ASKPASS_REQUIRE } = process.env;
  if (SSH_ASKPASS_REQUIRE === 'force') return {};
  const configured = GIT_SSH_COMMAND || (await git(folder, 'config', '--default', '', '--get', 'core.sshCommand'));
  const command = configured.trim() || (GIT_SSH ? '' : 'ssh');
  return {
    // From OpenSSH 8.4, these reach an ssh that a script or a jump host starts.
    SSH_ASKPASS_REQUIRE: 'force',
    SSH_ASKPASS: 'false',
    ...(/^(\S*\/)?ssh(\s|$)/.test(command) && { GIT_SSH_COMMAND: `${command} -o BatchMode=yes` }),
  };
}

function client({ uri, signal, onProgress }: Session, env: Environment, settings: string[] = []): Git {
  return async (folder, ...args) => {
    const pipes: NodeJS.ReadableStream[] = [];
    const git = simpleGit({
      baseDir: folder,
      config: [...SETTINGS, `remote.${REMOTE}.url=${uri.repository}`, ...settings],
      // simple-git guards against settings from strangers. These are ours, and the environment is the user's.
      allowConfig: ['*'],
      allowEnvironment: Object.keys(env),
      unsafe: { allowUnsafeConfigEnvCount: true },
      abort: signal,
      timeout: { block: SILENCE_SECONDS * 1000 },
      progress: ({ stage, progress }) => onProgress?.(`${stage.replace('remote:', 'preparing')} ${progress}%`),
      // By itself, simple-git takes a failure with no message for a success.
      errors: (error, { exitCode }) => error ?? (exitCode === 0 ? undefined : Buffer.from('git was stopped')),
    });
    try {
      return await git
        .env(env)
        .outputHandler((_, stdout, stderr) => pipes.push(stdout, stderr))
        .raw(args);
    } catch (error) {
      throw error instanceof GitPluginError && error.plugin === 'timeout' ? new Error('git fell silent') : error;
    } finally {
      // A helper that outlives git holds these open, and with them this process.
      for (const pipe of pipes) (pipe as Readable).destroy();
    }
  };
}
