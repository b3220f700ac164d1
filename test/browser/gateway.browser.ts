// The page against gateways of many kinds, each in this process.
import { describe, expect, test } from 'vitest';
import { fakeIssuer, keyStore, SIGN_IN, secured } from '../support/access.ts';
import { gatewayFor, notes } from '../support/gateway.ts';
import { listenFetch } from '../support/servers.ts';
import { consoleFor, field, listed, open, outcome, press, sending, textOf } from './support.ts';

const at = '#tools/send';

describe('the form', () => {
  test('gives each kind of value exactly, and leaves out what is empty', async () => {
    const { page, api } = await consoleFor(
      sending({
        size: { enum: [1, 2] },
        urgent: { type: 'boolean', default: true },
        id: { type: 'integer', format: 'int64' },
        price: { type: ['number', 'null'] },
        note: { type: 'string' },
        tags: { type: 'array', items: { type: 'string' } },
        owner: { type: 'object', properties: { id: { type: 'integer' } } },
        constructor: { type: 'string' },
        unset: { type: 'string' },
      }),
      { at },
    );
    api.reply = () => new Response('{"id":9007199254740993}', { headers: { 'content-type': 'application/json' } });
    await field(page, 'size').selectOption('2');
    await field(page, 'urgent').selectOption('false');
    await field(page, 'id').fill('1234567890123456800');
    await field(page, 'price').fill('-2.5');
    await field(page, 'note').fill('"two"\nlines');
    for (const tag of ['a,b', 'gone', '7']) {
      await press(page, 'Add an item to tags');
      await page.keyboard.type(tag);
    }
    await page.getByRole('button', { name: 'Remove' }).nth(1).click();
    await field(page, 'owner').fill('{ "id": 9007199254740993 }');
    await field(page, 'constructor').fill('p');
    await press(page, 'Call');
    await outcome(page).toMatch(/^OK.*Result.*"id": 9007199254740993/s);
    expect(await Promise.all(api.seen.map((request) => request.text()))).toEqual([
      '{"size":2,"urgent":false,"id":1234567890123456800,"price":-2.5,"note":"\\"two\\"\\nlines","tags":["a,b","7"],' +
        '"owner":{"id":9007199254740993},"constructor":"p"}',
    ]);
  });

  test('uploads a file under its name and type', async () => {
    const fields = { photo: { type: 'string', format: 'binary' }, seal: { type: 'string', format: 'byte' } };
    const { page, api } = await consoleFor(sending(fields, { type: 'multipart/form-data' }), { at });
    const file = { name: 'röd; hake.png', mimeType: 'image/png', buffer: Buffer.from([0, 255, 128]) };
    for (const name of Object.keys(fields)) await field(page, name).setInputFiles(file);
    await press(page, 'Call');
    await outcome(page).toMatch(/^OK/);
    const { photo, seal } = Object.fromEntries(await api.seen[0].formData()) as any;
    expect({ name: photo.name, mimeType: photo.type, buffer: Buffer.from(await photo.bytes()) }).toEqual(file);
    expect(seal).toBe('AP+A');
  });

  test('holds back what is malformed, and shows what the gateway refuses', async () => {
    const document = sending({ count: { type: 'integer', maximum: 5 }, owner: { type: 'object' } });
    const { page, api } = await consoleFor(document, { at });
    await field(page, 'count').fill('1.5');
    await field(page, 'owner').fill('{a: 1}');
    await press(page, 'Call');
    const faults = await page.locator('.field :invalid').evaluateAll((all: any) => all.map((e) => e.validationMessage));
    expect(faults).toEqual(['Enter a whole number.', expect.stringContaining('must be JSON')]);
    await field(page, 'count').fill('6');
    await field(page, 'owner').fill('');
    await press(page, 'Call');
    await outcome(page).toMatch(/^Error.*count: .*5/s);
    expect(api.seen).toEqual([]);
  });

  test('becomes JSON, for what no field can say', async () => {
    const document = sending({ a: { type: 'string' }, b: { type: ['string', 'null'] } }, { required: ['b'] });
    const { page, api } = await consoleFor(document, { at });
    await field(page, 'a').fill('x');
    await press(page, 'Edit as JSON');
    await expect.poll(() => field(page, 'Arguments as JSON').inputValue()).toBe('{\n  "a": "x"\n}');
    await field(page, 'Arguments as JSON').fill('{"a": "", "b": null, "_select": "[ok]", "_dry_run": false}');
    await press(page, 'Dry run');
    await outcome(page).toMatch(/^Not sent.*POST https:\/\/api.example\/send/s);
    expect(api.seen).toEqual([]);
    await press(page, 'Call');
    await outcome(page).toMatch(/Result\s+\[\s+true\s+\]/);
    expect(await api.seen[0].json()).toEqual({ a: '', b: null });
  });

  test('makes no dry run of a tool with its own argument _dry_run', async () => {
    const { page, api } = await consoleFor(sending({ _dry_run: { type: 'boolean' } }), { at });
    await press(page, 'Call');
    await outcome(page).toMatch(/^OK/);
    expect(await Promise.all(api.seen.map((request) => request.json()))).toEqual([{}]);
    expect(await page.getByRole('button', { name: 'Dry run' }).count()).toBe(0);
  });
});

describe('access', () => {
  test('a key is asked for, decides the tools, and is kept nowhere', async () => {
    const keys = keyStore();
    const key = await keys.add('reader');
    const products = { reader: { mcp_tools: ['listNotes'], rate_limit: { limit: 1 } } };
    const { page, url } = await consoleFor(notes(), {
      options: { check_app_authorization: true, products },
      env: { ...keys.env, GATEWAY_RATE_1_PER_60: { limit: async () => ({ success: false }) } },
    });
    await textOf(page.getByRole('main')).toMatch(/401 Credentials needed.*Enter an API key/s);
    await page.keyboard.type(`${key}\n`);
    await listed(page).toEqual(['listNotes']);
    await page.getByRole('link', { name: 'listNotes' }).click();
    await press(page, 'Call');
    await outcome(page).toMatch(/429 Too many calls.*Try again in 60 seconds/s);

    await page.getByRole('link', { name: 'Connect' }).click();
    await textOf(page.getByRole('region', { name: 'Claude Code' })).toContain(
      `${url} --header 'x-apikey: YOUR_API_KEY'`,
    );
    expect((await page.content()) + page.url()).not.toContain(key);
    expect(await page.context().storageState()).toEqual({ cookies: [], origins: [] });
    await page.reload();
    await page.getByRole('link', { name: 'Tools' }).click();
    await textOf(page.getByRole('main')).toContain('401');
  });

  test('a token is asked for, and a scope that it lacks is named', async () => {
    const issuer = await fakeIssuer();
    const fetch = async (url) => issuer.answer(new Request(url)) ?? Response.json({});
    const { page } = await consoleFor(secured({ login: SIGN_IN }, [{ login: ['write'] }]), {
      options: { fetch, oauth: { audience: 'https://gateway.example/mcp' } },
      at: '#tools/listNotes',
    });
    await textOf(page.getByRole('main')).toMatch(/401.*bearer token/s);
    await page.keyboard.insertText(`Bearer ${await issuer.token()}`);
    await page.keyboard.press('Enter');
    await press(page, 'Call');
    await outcome(page).toMatch(/403 Not allowed.*with these scopes: write/s);
  });

  test.each([10, 300_000])('a write of %i characters waits for its confirmation', async (length) => {
    const setup = { options: { writes: 'confirm' }, env: { GATEWAY_SECRET: 'secret' }, at: '#tools/addNote' };
    const { page, api } = await consoleFor(notes(), setup);
    await field(page, 'label').fill('first');
    expect(await field(page, '_confirm').count()).toBe(0);
    await press(page, 'Call');
    await outcome(page).toMatch(/^Needs confirmation.*"label": "first".*Confirm and send/s);
    const label = 'word '.repeat(length / 5);
    await field(page, 'label').fill(label);
    await outcome(page).not.toContain('Confirm and send');
    await press(page, 'Call');
    await outcome(page).toContain('Confirm and send');
    expect(api.seen).toEqual([]);
    await press(page, 'Confirm and send');
    await outcome(page).toMatch(/^OK/);
    expect(await Promise.all(api.seen.map((request) => request.json()))).toEqual([{ label }]);
  });

  test.each(['Remove', 'Edit as JSON'])('%s withdraws a confirmation', async (name) => {
    const document = sending({ tags: { type: 'array', items: { type: 'string' } } }, { required: ['tags'] });
    const { page } = await consoleFor(document, { options: { writes: 'confirm' }, env: { GATEWAY_SECRET: 's' }, at });
    await field(page, 'Item of tags').fill('a');
    await press(page, 'Call');
    await outcome(page).toContain('Confirm and send');
    await press(page, name);
    await outcome(page).not.toContain('Confirm and send');
  });
});

describe('the list', () => {
  test('follows a new render when the window gets the focus, and keeps what was typed', async () => {
    let gateway = gatewayFor(notes(), { console: true });
    const page = await open(
      `${await listenFetch((request) => gateway.request(request.url, request))}/mcp#tools/addNote`,
    );
    await field(page, 'label').fill('kept');
    gateway = gatewayFor(JSON.parse(JSON.stringify(notes()).replace('listNotes', 'allNotes')), { console: true });
    await page.evaluate("dispatchEvent(new Event('focus'))");
    await listed(page).toContain('allNotes');
    expect(await field(page, 'label').inputValue()).toBe('kept');
  });

  test('comes back for / in a narrow window', async () => {
    const { page } = await consoleFor(notes(), { at: '#tools/getNote' });
    await page.setViewportSize({ width: 375, height: 700 });
    await field(page, 'id').waitFor();
    await page.keyboard.type('/delete');
    await listed(page).toEqual(['deleteNote']);
  });

  test("has the user's own tools, and an operation for each tool in any mode", async () => {
    const inputSchema = { type: 'object', properties: {} };
    const custom = { tools: [{ name: 'greet', description: 'Greets', inputSchema, run: () => 'Hello' }] };
    const { page } = await consoleFor(notes(), {
      options: { custom, tool_mode: 'search' },
      at: '?mode=grouped&tools=greet,getNote#tools/greet',
    });
    await listed(page).toEqual(['greet', 'getNote']);
    await press(page, 'Call');
    await outcome(page).toMatch(/^OK.*Result\s+Hello/s);
  });

  test('draws no row of 1,000 tools until a tag is opened or searched', async () => {
    const paths = Array.from({ length: 1000 }, (_, n) => [
      `/things/${n}`,
      { get: { operationId: `thing${n}`, tags: [`é/${n % 50}`], responses: { 200: { description: 'OK' } } } },
    ]);
    const { page } = await consoleFor(notes({ paths: Object.fromEntries(paths) }));
    await textOf(page.getByRole('status')).toContain('1,000 tools');
    await listed(page).toEqual([]);
    await page.getByText('é/49').click();
    await listed(page).toHaveLength(20);
    await page.getByRole('searchbox').fill('thing99');
    await listed(page).toHaveLength(11);
    await page.keyboard.press('Enter');
    await textOf(page.getByRole('heading', { level: 2 })).toBe('thing99');
  });
});

test('markup in a description or a reply stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const document = sending({ pick: { enum: [markup] } });
  document.paths['/send'].post.tags = [markup];
  const { page, api } = await consoleFor(document, { at });
  api.reply = () => new Response(markup, { headers: { 'content-type': 'text/plain' } });
  await field(page, 'pick').selectOption({ label: markup });
  await press(page, 'Call');
  await outcome(page).toMatch(/Result\s+<img src=x/);
  await textOf(page.getByRole('navigation', { name: 'Tools' })).toContain(markup);
  expect(await page.locator('img').count()).toBe(0);
});
