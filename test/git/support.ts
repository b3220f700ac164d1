import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder } from '../support/processes.ts';
import { listen } from '../support/servers.ts';

/** A template whose one file, `a`, holds this text. */
export const templateAt = (path: string, text: string, manifest: object = {}) => ({
  [`${path}/template.yaml`]: JSON.stringify({ name: 'test', files: [{ source: 'a.njk' }], ...manifest }),
  [`${path}/a.njk`]: text,
});

export function repository(files: Record<string, string | Buffer>, ...flags: string[]) {
  const path = folder();
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd: path, stdio: 'pipe' })
      .toString()
      .trim();
  const commit = (more: typeof files = {}) => {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
    git('add', '.');
    git('commit', '--allow-empty', '-m', 'change');
    return git('rev-parse', 'HEAD');
  };
  git('init', '-b', 'main', ...flags);
  return { path, url: pathToFileURL(path).href, git, commit, first: commit(files) };
}

/** Serves a repository through git's own HTTP backend, to those who give one of these `user:password`s. */
export async function serve({ path }: { path: string }, ...logins: string[]) {
  const server = { url: '', sent: 0, protocol: true, as: (login: string) => server.url.replace('//', `//${login}@`) };
  const origin = await listen((request, response) => {
    const { headers, method } = request;
    if (!logins.some((login) => headers.authorization === `Basic ${btoa(login)}`)) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end();
    }
    const [PATH_INFO, QUERY_STRING] = request.url.split('?');
    const backend = spawn('git', ['http-backend'], {
      env: {
        ...process.env,
        GIT_PROJECT_ROOT: dirname(path),
        GIT_HTTP_EXPORT_ALL: '1',
        GIT_PROTOCOL: server.protocol ? headers['git-protocol'] : '',
        HTTP_CONTENT_ENCODING: headers['content-encoding'],
        CONTENT_TYPE: headers['content-type'],
        REQUEST_METHOD: method,
        PATH_INFO,
        QUERY_STRING,
      },
    });
    request.pipe(backend.stdin.on('error', () => {}));
    backend.stdout.toArray().then((chunks) => {
      const output = Buffer.concat(chunks);
      const end = output.indexOf('\r\n\r\n');
      const head = output.subarray(0, end).toString();
      server.sent += output.length;
      response
        .writeHead(Number(/Status: (\d+)/.exec(head)?.[1] ?? 200), {
          'content-type': /Content-Type: (.*)/.exec(head)?.[1] ?? 'text/plain',
        })
        .end(output.subarray(end + 4));
    });
  });
  server.url = `${origin}/${basename(path)}`;
  return server;
}
