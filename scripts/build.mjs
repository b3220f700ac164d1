// Builds the CLI into dist/ and each runtime into its template. Plain JavaScript: installing from git runs it on
// the user's own Node.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { consoleConstants } from './console.mjs';
import { noticesOf } from './notices.mjs';

const root = fileURLToPath(new URL('../', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');
const define = await consoleConstants();
const common = {
  absWorkingDir: root,
  define,
  bundle: true,
  format: 'esm',
  metafile: true,
  write: false,
  logLevel: 'warning',
};

/** Each file is replaced whole, so a command that is running meanwhile never reads half of one. */
function publish(folder, { outputFiles, metafile }, more = {}) {
  const built = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  const files = { ...built, ...more, 'LICENSES.txt': noticesOf(metafile, root) };
  const target = join(root, folder);
  mkdirSync(target, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const draft = join(root, 'node_modules', `.draft-${process.pid}`);
    writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    renameSync(draft, join(target, name));
  }
  for (const name of readdirSync(target)) if (!(name in files)) rmSync(join(target, name), { recursive: true });
}

async function buildCli() {
  const result = await build({
    ...common,
    entryPoints: ['cli/main.ts', 'cli/index.ts'],
    outdir: 'dist/cli',
    platform: 'node',
    target: 'node20',
    // A command loads only the code that it runs.
    splitting: true,
    external: Object.keys(JSON.parse(read('package.json')).dependencies),
  });
  publish('dist/cli', result, { 'index.d.ts': read('cli/api.d.ts') });
}

/** `source` is a folder with an index.ts and its types in api.ts. `declarations` adds what index.ts exports. */
async function buildRuntime(source, template, declarations) {
  const outdir = `templates/${template}/runtime`;
  const result = await build({
    ...common,
    entryPoints: [`${source}/index.ts`],
    outdir,
    platform: 'browser',
    // Not `workerd`, for which the SDK builds every schema of both eras as it loads: here that is inside a request.
    conditions: ['worker'],
    target: 'es2023',
    external: ['node:async_hooks'],
    minify: true,
    legalComments: 'none',
  });
  publish(outdir, result, { 'index.d.ts': `${read(`${source}/api.ts`)}\n${declarations}` });
}

const MCP_EXPORTS = `/** What Gatewright compiled from the description. Its layout is private. */
export interface Catalog {
  readonly version: number;
}

export declare function createGateway(catalog: Catalog, options?: Options): Gateway;
`;
const DYNAMIC_EXPORTS = 'export declare function createDynamicGateway(options: Options): DynamicGateway;\n';

const builds = [
  buildCli(),
  buildRuntime('worker', 'mcp', MCP_EXPORTS),
  buildRuntime('dynamic', 'dynamic', DYNAMIC_EXPORTS),
];

// esbuild has printed its own errors.
for (const outcome of await Promise.allSettled(builds)) {
  if (outcome.status === 'fulfilled') continue;
  if (!outcome.reason.errors) console.error(outcome.reason);
  process.exitCode = 1;
}
