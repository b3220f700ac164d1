import { GatewrightError, messageOf } from '../../problem.ts';
import { SILENCE_SECONDS } from './client.ts';
import type { GitUri } from './uri.ts';

export const UNAUTHORIZED =
  /Authentication failed|could not read (Username|Password)|Access denied|returned error: 40[13]|unable to get password/i;

const SHOWN_LINES = 4;
const NOISE = /^(hint|warning):|\d+% \(|^@|askpass response|^Please make sure|^and the repository exists|^\s+at /;

/** What git says, what that means, and the mend. The first that matches counts. */
const CAUSES: [RegExp, string, string][] = [
  [
    /spawn git ENOENT/,
    'git is not installed',
    'install git and put it on the PATH, or name a local copy of the template',
  ],
  [
    /^git fell silent/,
    `nothing came for ${SILENCE_SECONDS} seconds`,
    'check the network, and that no askpass program or credential helper is waiting for an answer',
  ],
  [
    /HOST IDENTIFICATION HAS CHANGED/,
    'the host key has changed',
    'ask whoever runs the server why; if the change is theirs, remove the old key with ssh-keygen -R HOST',
  ],
  [
    /Host key verification failed/,
    'the host key is not known',
    'connect once with ssh and check the fingerprint, or add the published key to ~/.ssh/known_hosts',
  ],
  [
    /Permission denied \(|Too many authentication failures/,
    'authentication failed',
    'load a key that may read the repository with ssh-add, or use an https URI',
  ],
  [
    UNAUTHORIZED,
    'authentication failed',
    'check the address, and sign in through a git credential helper or as https://USER:TOKEN@HOST/…, with a token that may read the repository',
  ],
  [
    /repository.* not found|does not appear to be a git repository|could not be found|is this a git repository/i,
    'there is no such repository',
    'check the address and your access; /-/ marks where the repository ends, as in REPOSITORY/-/REF/PATH',
  ],
  [/certificate/i, "the server's certificate is not trusted", 'name its authority in the git setting http.sslCAInfo'],
];

/** Turns a failure of git into one that says what to do, and holds no credentials. */
export function explain(error: unknown, { repository, login }: GitUri): GatewrightError {
  if (error instanceof GatewrightError) return error;
  const secret = login?.password || login?.username;
  let said = messageOf(error).replace(/(https?:\/\/)[^/\s]*@/g, '$1');
  if (secret) said = said.replaceAll(secret, '***');
  const [, cause, hint] = CAUSES.find(([words]) => words.test(messageOf(error))) ?? [];
  if (cause) return new GatewrightError(`cannot fetch ${repository}: ${cause}`, { hint });
  const lines = said.split(/[\r\n]+/).filter((line) => line.trim() && !NOISE.test(line));
  return new GatewrightError([`cannot fetch ${repository}:`, ...lines.slice(0, SHOWN_LINES)].join('\n  '), {
    hint: `check the address and the network; "git ls-remote ${repository}" must work without a prompt`,
  });
}
