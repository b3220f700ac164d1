import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { loadDescription } from '../../cli/source/index.ts';

export const ref = ($ref) => ({ $ref });
export const api = (more) => ({ openapi: '3.1.0', info: { title: 'Depot', version: '1' }, ...more });
export const returning = (schema) => ({ responses: { 200: { content: { 'application/json': { schema } } } } });
export const REPLY = ['responses', '200', 'content', 'application/json', 'schema'];

const asText = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 2));

export function folder(files) {
  const dir = mkdtempSync(join(tmpdir(), 'gatewright-source-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), asText(content));
  }
  return dir;
}

/** Loads the first of `files`. `where` gives a place as `file:line`. */
export async function load(files, allowRefsFrom?) {
  const warnings = [];
  const location = typeof files === 'string' ? files : join(folder(files), Object.keys(files)[0]);
  const description = await loadDescription(location, { warn: (problem) => warnings.push(problem), allowRefsFrom });
  const where = (...path) => {
    const { file, line } = description.locate(path);
    return `${basename(file)}:${line}`;
  };
  return { ...description, document: description.document as any, warnings, where };
}

/** A loopback server. A route is a body, or a function that answers. */
export async function serve(routes) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push({ url: request.url, authorization: request.headers.authorization });
    const route = routes[request.url.split('?')[0]];
    if (typeof route === 'function') route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(asText(route ?? ''));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${(server.address() as any).port}`, seen };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
