import fs, { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { fingerprint } from '../../cli/template/output/record.ts';
import { folder } from '../support/processes.ts';
import { contents, refusal, rendered, template } from './support.ts';

const RECORD = '.gatewright.json';

/** Renders a template that writes exactly these files. */
const write = (output: string, files: Record<string, string>, { rule = {}, hooks, ...options }: any = {}) => {
  const path = template({ files: Object.keys(files).map((source) => ({ source, ...rule })), hooks }, files);
  return rendered({ template: path, settings: [], output, ...options });
};
const files = (output: string) => {
  const { [RECORD]: _, ...rest } = contents(output);
  return rest;
};
const after = async (first: Record<string, string>, edits: Record<string, string> = {}) => {
  const output = folder();
  await write(output, first);
  for (const [path, text] of Object.entries(edits)) writeFileSync(join(output, path), text);
  return output;
};

test('a second render updates, removes and leaves other files alone; a dry run only says so', async () => {
  const output = await after({ same: '1', changed: '1', 'old/deep/file': '1' }, { mine: 'mine' });
  const [before, next] = [contents(output), { same: '1', changed: '2', added: '2' }];
  const { changes } = await write(output, next, { dryRun: true });
  expect(changes.map(({ action, path }) => `${action} ${path}`)).toEqual([
    'keep same',
    'update changed',
    'create added',
    'remove old/deep/file',
  ]);
  expect(contents(output)).toEqual(before);
  await write(output, next);
  expect(files(output)).toEqual({ ...next, mine: 'mine' });
  expect(readdirSync(output).sort()).toEqual([RECORD, 'added', 'changed', 'mine', 'same']);
});

test('a file may become a folder, and back', async () => {
  const output = await after({ a: '1' });
  await write(output, { 'a/b/c': '2' });
  expect(files(output)).toEqual({ 'a/b/c': '2' });
  await write(output, { a: '3' });
  expect(files(output)).toEqual({ a: '3' });
});

describe("the user's work", () => {
  test('is overwritten only with force', async () => {
    const output = await after({ a: '1', b: '1' }, { a: 'edit', c: 'mine' });
    const next = { a: '2', b: '2', c: '2' };
    expect(await refusal(write(output, next))).toMatch(
      /a was edited by hand\n.*c was not written by render\n.*--force/,
    );
    expect(files(output)).toEqual({ a: 'edit', b: '1', c: 'mine' });
    await write(output, next, { force: true });
    expect(files(output)).toEqual(next);
  });

  test('is never removed', async () => {
    const output = await after({ a: '1' }, { a: 'edit' });
    expect((await write(output, {}, { force: true })).warnings).toEqual([expect.stringMatching(/stays/)]);
    expect(files(output)).toEqual({ a: 'edit' });
  });

  test('includes a file written once', async () => {
    const output = folder();
    await write(output, { a: '1' }, { rule: { once: true } });
    await write(output, { a: '2' }, { rule: { once: true }, force: true });
    await write(output, {});
    expect(files(output)).toEqual({ a: '1' });
  });

  test('does not include CRLF from a checkout', async () => {
    const output = await after({ a: '1\n', b: '1\n', c: '1\n' });
    for (const [path, text] of Object.entries(contents(output))) {
      writeFileSync(join(output, path), text.replaceAll('\n', '\r\n'));
    }
    await write(output, { a: '1\n', b: '2\n' });
    expect(files(output)).toEqual({ a: '1\r\n', b: '2\n' });
  });
});

describe('links in the output folder', () => {
  test.each(['link/file', 'link', RECORD])('are not written through: %s', async (path) => {
    const [output, outside] = [folder(), folder({ file: 'theirs' })];
    symlinkSync(path === 'link/file' ? outside : join(outside, 'file'), join(output, path.split('/')[0]));
    const next = { [path === RECORD ? 'a' : path]: 'x' };
    expect(await refusal(write(output, next, { force: true }))).toMatch(/symbolic link|not a plain file/);
    expect(contents(outside)).toEqual({ file: 'theirs' });
  });

  test('are not removed through', async () => {
    const outside = folder({ file: 'theirs' });
    const output = folder({ [RECORD]: { version: 1, files: { 'link/file': fingerprint(Buffer.from('theirs')) } } });
    symlinkSync(outside, join(output, 'link'));
    await write(output, {});
    expect(contents(outside)).toEqual({ file: 'theirs' });
  });
});

describe('the record', () => {
  const hash = fingerprint(Buffer.from('theirs'));

  test.each([
    '<<<<<<< HEAD',
    { version: 1, files: [] },
    { version: 1, files: { a: 1 } },
    { version: 1, files: { '../file': hash } },
    { version: 1, files: { '.git/config': hash } },
  ])('is refused when damaged, and ignored with force: %j', async (record) => {
    const root = folder({ [`out/${RECORD}`]: record, file: 'theirs', 'out/.git/config': 'theirs' });
    expect(await refusal(write(join(root, 'out'), {}))).toMatch(/damaged/);
    await write(join(root, 'out'), {}, { force: true });
    expect(contents(root)).toMatchObject({ file: 'theirs', 'out/.git/config': 'theirs' });
  });

  test('of a newer version is refused even with force', async () => {
    const output = folder({ [RECORD]: { version: 2 } });
    expect(await refusal(write(output, {}, { force: true }))).toMatch(/newer Gatewright/);
  });

  test('does not depend on the order of files', async () => {
    expect(contents(await after({ a: '1', b: '2' }))).toEqual(contents(await after({ b: '2', a: '1' })));
  });
});

describe('a failed render leaves the folder as it was', () => {
  test.each(['writeFileSync', 'renameSync', 'mkdirSync'])('whichever call of %s fails', async (name: any) => {
    const output = await after({ a: '1', 'old/b': '1' });
    const listing = () => [contents(output), readdirSync(output, { recursive: true }).sort()];
    const before = listing();
    const path = template({ files: [{ source: 'a' }, { source: 'new' }] }, { a: '2', 'new/deep/c': '2' });
    const real = fs[name];
    let failures = 0;
    for (let done = false; !done; ) {
      let calls = 0;
      const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
        if (!String(args[0]).startsWith(output) || calls++ !== failures) return real(...args);
        throw Object.assign(new Error('no space left'), { syscall: name });
      });
      syncBuiltinESMExports();
      const error = await rendered({ template: path, settings: [], output }).then(
        () => {},
        (thrown) => thrown,
      );
      spy.mockRestore();
      syncBuiltinESMExports();
      done = !error;
      if (done) continue;
      failures++;
      expect(error.message).toMatch(/cannot write to .*no space left/);
      expect(listing()).toEqual(before);
    }
    expect(failures).toBeGreaterThan(1);
    expect(files(output)).toEqual({ a: '2', 'new/deep/c': '2' });
  });

  test('which is absent, where it was absent', async () => {
    const root = folder();
    const path = template(
      { files: [{ source: 'a' }, { source: 'a', destination: `x/${'n'.repeat(300)}` }] },
      { a: '' },
    );
    expect(await refusal(rendered({ template: path, output: join(root, 'new/out') }))).toMatch(/cannot write/);
    expect(readdirSync(root)).toEqual([]);
  });

  test('where a folder or a file is in the way', async () => {
    const output = folder({ file: '' });
    mkdirSync(join(output, 'a'));
    expect(await refusal(write(output, { a: '' }, { force: true }))).toMatch(/a is a folder/);
    expect(await refusal(write(join(output, 'file'), { a: '' }))).toMatch(/is a file/);
  });
});

describe('hooks', () => {
  const hooks = { after: ['echo formatted >> a'] };

  test('run only with leave, and not in a dry run', async () => {
    const output = folder();
    expect((await write(output, { a: '' }, { hooks })).skippedHooks).toEqual(hooks.after);
    await write(output, { a: '' }, { hooks, allowHooks: true, dryRun: true });
    expect(files(output)).toEqual({ a: '' });
  });

  test('may change a rendered file, which is no hand edit', async () => {
    const output = folder();
    await write(output, { a: '1' }, { hooks, allowHooks: true });
    await write(output, { a: '2' }, { hooks, allowHooks: true });
    expect(readFileSync(join(output, 'a'), 'utf8')).toMatch(/^2formatted/);
  });

  test('stop at the first that fails', async () => {
    const output = folder();
    const failing = { hooks: { after: ['exit 3', 'echo > b'] }, allowHooks: true };
    expect(await refusal(write(output, { a: '' }, failing))).toMatch(/"exit 3" ended with exit code 3/);
    expect(existsSync(join(output, 'b'))).toBe(false);
  });
});
