import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><path fill='#12876f' d='M1 15V8a7 7 0 0 1 14 0v7h-4V8a3 3 0 0 0-6 0v7z'/></svg>";

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Bundles the console into one page, as the constants that worker/console/index.ts declares, for a `define` option. */
export async function consoleConstants() {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('../worker/console/page/', import.meta.url)),
    entryPoints: ['main.ts', 'style/index.css'],
    outdir: '.',
    bundle: true,
    format: 'esm',
    target: 'es2023',
    minify: true,
    write: false,
    logLevel: 'warning',
  });
  const [script, style] = ['.js', '.css'].map((end) => outputFiles.find(({ path }) => path.endsWith(end)).text);
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>MCP console</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
<body>
<noscript>This is an MCP endpoint. Its console needs JavaScript.</noscript>
<script type="module">${script}</script>
`;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "connect-src 'self'",
    'img-src data:',
    'media-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    // With no policy allowed, the browser refuses to read any string as markup.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join('; ');
  return { CONSOLE_HTML: JSON.stringify(html), CONSOLE_POLICY: JSON.stringify(policy) };
}
