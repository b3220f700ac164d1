import { join } from 'node:path';
import { build } from 'esbuild';
import * as fc from 'fast-check';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ToolError } from '../../worker/outcome.ts';
import { runScript } from '../../worker/sandbox/index.ts';
import * as limits from '../../worker/sandbox/limits.ts';
import { listen } from '../support/servers.ts';

let worker: Miniflare;
beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, 'host.ts')];
  const [{ text: script }] = (await build({ entryPoints, bundle: true, format: 'esm', write: false })).outputFiles;
  const bindings = { workerLoaders: { GATEWAY_LOADER: {} }, bindings: { SECRET: 'hunter2' } };
  const options = { modules: true, script, compatibilityDate: '2026-04-01', cf: false, ...bindings };
  worker = new Miniflare(convertV4MiniflareOptions(options));
});
afterAll(() => worker.dispose());

/** `linger` keeps the host's request open, to see what happens after the script. */
async function run(body: string, linger = 0): Promise<any> {
  return (await worker.dispatchFetch(`http://localhost/?linger=${linger}`, { method: 'POST', body })).json();
}

describe('a script', () => {
  test.each([
    'const { n } = await api.echo({ n: 1 });\nreturn n; // done',
    'async () => (await api.echo({ n: 1 })).n',
    '// Count.\n/* Twice. */ async (api) => { return (await api.echo({ n: 1 })).n; }; // done',
    'async tools => (await tools.echo({ n: 1 })).n',
    '(async () => 1)();',
    'async function () { return 1; }',
    'async function main() {\n  return 1;\n}',
    'async function one() {\n  return 1;\n}\nreturn one();',
    'function unused() {}\nif (true) {\n  return 1;\n}',
    'export default async function main() { return 1; }',
    '```js\nreturn `1`.length;\n```\n',
    '\n```\r\nasync () => 1\r\n```',
  ])('may be written as %j', async (code) => expect(await run(code)).toMatchObject({ value: 1, logs: [] }));

  test.each([
    ['return api["get-crate"]()', { id: '9007199254740993n' }],
    ['return api.echo({ id: (await api["get-crate"]()).id + 2n, n: 5n })', { id: '9007199254740995n', n: '5n' }],
    ['return api.types({ exact: 9007199254740993n, rounded: 9007199254740993 })', ['bigint', 'number']],
    ['return api.echo()', {}],
    ['return typeof await api.nothing()', 'undefined'],
    ['return [new Map([["a", 1]]), new Set([2]), new Date(0)]', [{ a: 1 }, [2], '1970-01-01T00:00:00.000Z']],
    ['try { await api.refuse() } catch (e) { return [e instanceof Error, e.message] }', [true, '404: no such crate']],
  ])('%s', async (code, value) => expect((await run(code)).value).toEqual(value));

  test('gets back any JSON that it sends', () =>
    fc.assert(
      fc.asyncProperty(fc.json(), async (json) => {
        const { value } = await run(`return api.echo({ sent: JSON.parse(${JSON.stringify(json)}) })`);
        expect(JSON.stringify(value.sent)).toBe(JSON.stringify(JSON.parse(json)));
      }),
      { numRuns: 20, examples: [['{"__proto__":{"constructor":1}}']] },
    ));

  test('has its logs kept in order', async () => {
    const { logs } = await run('console.log("a", { b: 1 }, 2n); await api.echo(); console.error(new Error("c"))');
    expect(logs).toEqual(['a {"b":1} 2', 'error: Error: c']);
  });

  test.each([
    ['let a;\nlet b = ;', /SyntaxError: Unexpected token ';' \(line 2\)\n.*plain JavaScript.*\nNo calls were made/],
    ['await api.echo();\nnull.x', /TypeError: .*reading 'x'.* \(line 2\)\n1 call was already made/],
    ['console.log("so far");\n\nawait api.refuse()', /404: no such crate \(line 3\)\n1 call .*\nLogs:\nso far$/],
    ['throw { code: 7 }', /failed: {"code":7}/],
    ['throw "x".repeat(1e6)', /failed: x{2000}…\n/],
    ['return { crates: Promise.resolve([]) }', /"crates" is a promise: await it/],
    ['await api.echo({ page: 0 / 0 })', /"page" is NaN.*\nNo calls/],
    ['const a = {}; a.a = a; return a', /circular/],
    ['await new Promise(() => {})', /nothing will ever settle/],
  ])('is told why %j fails', async (code, message) => expect((await run(code)).error).toMatch(message));
});

describe('the isolate', () => {
  test('has no network', async () => {
    let requests = 0;
    const origin = await listen((_, response) => response.end(String(++requests)));
    expect((await run(`await fetch("${origin}")`)).error).toMatch(/not permitted to access the internet/);
    const socket = `(await import("cloudflare:sockets")).connect("${new URL(origin).host}")`;
    expect((await run(`await ${socket}.opened`)).error).toMatch(/not permitted to access the internet/);
    expect(requests).toBe(0);
  });

  test('has no bindings, no cache and nothing of Node', async () => {
    const { value } = await run('return [Object.keys((await import("cloudflare:workers")).env), typeof process]');
    expect(value).toEqual([[], 'undefined']);
    expect((await run('await caches.default.match("http://localhost/")')).error).toMatch(/No Cache/);
  });

  test('gets data from a call, never a capability', async () => {
    const { value } = await run('const got = await api.leaky(); return [typeof got.read, typeof got.loader.get]');
    expect(value).toEqual(['undefined', 'undefined']);
  });

  test('is fresh for each run', async () => {
    const code = 'return globalThis.runs = (globalThis.runs ?? 0) + 1';
    expect([(await run(code)).value, (await run(code)).value]).toEqual([1, 1]);
  });

  test('needs the binding', async () => {
    await expect(runScript('return 1', undefined, async () => 1)).rejects.toThrow(ToolError);
    await expect(runScript('return 1', 'text', async () => 1)).rejects.toThrow(/GATEWAY_LOADER is missing/);
  });
});

describe('limits', () => {
  const many = (count: number, tool: string) => `Array.from({ length: ${count} }, (_, n) => api.${tool}({ n }))`;

  test('calls wait their turn', async () => {
    expect(await run(`return (await Promise.all(${many(14, 'slow')})).length`)).toMatchObject({
      value: 14,
      mostAtOnce: limits.MAX_CALLS_AT_ONCE,
    });
  });

  test('the last call is allowed, and the next cannot be caught', async () => {
    expect((await run(`return (await Promise.all(${many(limits.MAX_CALLS, 'echo')})).at(-1)`)).value).toEqual({
      n: 49,
    });
    const { error, started } = await run('for (let n = 0; n < 70; n++) await api.echo().catch(() => {})', 30);
    expect(error).toMatch(/more than 50 calls.*\n50 calls were already made/);
    expect(started).toHaveLength(limits.MAX_CALLS);
  });

  test('the deadline holds whatever the script does to its timers', async () => {
    const code =
      'globalThis.setTimeout = null; console.log("waiting"); api.expire(); await api.slow(); await api.echo()';
    const { error, started } = await run(code, 100);
    expect(error).toMatch(/more than 45 s.*\n.*already made.*had not answered yet.*\nLogs:\nwaiting$/);
    expect(started).not.toContain('echo');
  });

  // The scripts wind their own clock on, so no test waits for it.
  const CLOCK = 'let now = 0; Date.now = () => now;';

  test.each(['while (true) try { for (;;) now++ } catch {}', 'do { await null; now++ } while (1)'])(
    'the endless loop %j ends',
    async (loop) => expect((await run(`${CLOCK}\n${loop}`)).error).toMatch(/endless loop. \(line 2\)/),
  );

  test('a loop that waits for calls is not taken for an endless one', async () => {
    const code = `${CLOCK} for (let n = 0; n < 3; n++) { await api.slow(); now += ${limits.MAX_CPU_MS * 2} } return 1`;
    expect((await run(code)).value).toBe(1);
  });

  test('calls under way finish, and no other starts, once the script has ended', async () => {
    const code = `const first = api.echo(); ${many(30, 'slow')}; setTimeout(api.nothing, 60); await first; return 1`;
    const { value, logs, started, finished } = await run(code, 100);
    expect([value, finished]).toEqual([1, started.length]);
    expect(started.length).toBeLessThan(31);
    expect(started).not.toContain('nothing');
    expect(logs).toEqual([expect.stringMatching(`without awaiting every call. ${started.length} call`)]);
  });

  test.each([
    ['code', `//${'é'.repeat(limits.MAX_CODE_BYTES / 2)}`, /longer than 65536 bytes.*\nNo calls/],
    ['arguments', `await api.echo({ a: "x".repeat(${limits.MAX_ARGUMENT_BYTES}) })`, /arguments of echo .*\nNo calls/],
    ['output', `await api.echo(); return "é".repeat(${limits.MAX_OUTPUT_BYTES / 2})`, /returned more than .*\n1 call/],
    ['logs', 'for (let n = 0; n < 1e5; n++) console.log(); await api.echo()', /logged more than 16384 .*\nNo calls/],
    ['one log line', 'console.log("x".repeat(1e6))', /logged more than 16384 bytes/],
  ])('the size of the %s', async (_, code, message) => expect((await run(code)).error).toMatch(message));

  test('the host measures the logs itself', async () => {
    const code = 'String.prototype.slice = function () { return this + "" }; console.log("x".repeat(1e6))';
    const { error } = await run(code);
    expect(error).toMatch(/logged more than/);
    expect(error.length).toBeLessThan(limits.MAX_LOG_BYTES);
  });
});
