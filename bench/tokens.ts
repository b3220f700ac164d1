// What each mode's tool list costs, in tokens of OpenAI's o200k_base. Usage: node bench/tokens.ts DESCRIPTION...
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { printTable } from './lib/figures.ts';
import { rpc } from './lib/http.ts';
import { render } from './lib/project.ts';

const { countTokens } = createRequire(import.meta.url)('gpt-tokenizer/encoding/o200k_base');

const rows = [];
for (const description of process.argv.slice(2)) {
  const out = render(resolve(description), {});
  const load = (path: string): Promise<Record<string, CallableFunction>> =>
    import(pathToFileURL(join(out, 'src', path)).href);
  const [{ createGateway }, { default: catalog }] = await Promise.all([load('runtime/index.js'), load('catalog.js')]);
  const gateway = createGateway?.(catalog, { tool_mode: 'code', oauth: { mode: 'off' } });
  const lists: Record<string, unknown>[][] = [];
  for (const mode of ['direct', 'grouped', 'search', 'code']) {
    const response = await gateway.fetch(
      new Request(`http://localhost/mcp?mode=${mode}`, { method: 'POST', ...rpc('tools/list', {}) }),
    );
    lists.push((await response.json()).result.tools);
  }
  const [direct = [], ...others] = lists;
  const counts = [direct, direct.map(({ outputSchema, ...tool }) => tool), ...others].map((tools) =>
    countTokens(JSON.stringify(tools)),
  );
  rows.push([basename(description), ...[direct.length, ...counts].map((count) => count.toLocaleString('en'))]);
}
printTable(
  'Tokens in tools/list',
  ['Description', 'Operations', 'direct', 'direct, no outputSchema', 'grouped', 'search', 'code'],
  rows,
);
