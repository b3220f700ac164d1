import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { openGateway } from '../../cli/local/gateway.ts';
import { serveStdio } from '../../cli/local/stdio.ts';
import { prepare } from '../../cli/template/prepare.ts';
import { folder, root } from '../support/processes.ts';

export const CLI = join(root, 'dist/cli/main.js');

/** `description` is an object, or a file's text. */
export function projectOf(description, values = {}) {
  const spec = join(folder({ 'api.yaml': description }), 'api.yaml');
  return prepare({ settings: [{ values: { spec, ...values } }], warn: () => {} });
}

/** A stdio server in this process, whose API is `fetch`. */
export async function stdioFor(description, fetch, values = {}) {
  const warnings = [];
  const project = await projectOf(description, values);
  const gateway = await openGateway(project, { fetch, log: () => {} }, ({ message }) => warnings.push(message));
  const input = new PassThrough();
  const lines: string[] = [];
  const done = serveStdio(gateway, input, (line) => lines.push(line));
  const write = (message) =>
    input.write(`${typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  return {
    gateway,
    warnings,
    lines,
    write,
    call: (id, name, args = {}, more = {}) =>
      write({ id, method: 'tools/call', params: { name, arguments: args, ...more } }),
    async end() {
      input.end();
      await done;
      return lines.map((line) => JSON.parse(line));
    },
  };
}
