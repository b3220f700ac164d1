import { Hono } from 'hono';
import { listenFetch } from './servers.ts';

/** A stand-in for as much of Cloudflare's API as wrangler needs to deploy a new Worker and to use its KV. */
export async function cloudflareStandIn() {
  const uploads: { name: string; metadata: any; code: string }[] = [];
  const namespaces: { id: string; title: string; values: Map<string, string> }[] = [];
  const ok = (result) => Response.json({ success: true, errors: [], messages: [], result });
  const missing = (code: number, message: string) =>
    Response.json({ success: false, errors: [{ code, message }], result: null }, { status: 404 });

  const api = new Hono().basePath('/client/v4/accounts/:account');
  api.put('/workers/scripts/:name', async (c) => {
    const form = await c.req.formData();
    const metadata = JSON.parse(form.get('metadata') as string);
    uploads.push({ name: c.req.param('name'), metadata, code: await (form.get(metadata.main_module) as File).text() });
    return ok({ id: c.req.param('name'), etag: 'etag', deployment_id: '0'.repeat(32), startup_time_ms: 1 });
  });
  api.get('/workers/subdomain', () => ok({ subdomain: 'stand-in' }));
  api.all('/workers/scripts/:name/subdomain', () => ok({ enabled: true, previews_enabled: true }));
  api.get('/workers/services/:name', () => missing(10090, 'No such Worker'));
  api.get('/workers/scripts/:name/settings', (c) => {
    const upload = uploads.findLast(({ name }) => name === c.req.param('name'));
    return upload ? ok({ bindings: upload.metadata.bindings }) : missing(10007, 'This Worker does not exist');
  });

  const kv = api.basePath('/storage/kv/namespaces');
  const valuesIn = (c) => namespaces.find(({ id }) => id === c.req.param('id')).values;
  kv.get('/', () => ok(namespaces));
  kv.post('/', async (c) => {
    const id = String(namespaces.length).padStart(32, 'a');
    namespaces.push({ id, title: (await c.req.json()).title, values: new Map() });
    return ok(namespaces.at(-1));
  });
  kv.get('/:id/keys', (c) =>
    ok([...valuesIn(c).keys()].filter((name) => name.startsWith(c.req.query('prefix'))).map((name) => ({ name }))),
  );
  kv.put('/:id/values/:name', async (c) => ok(valuesIn(c).set(c.req.param('name'), await c.req.text()) && null));
  kv.delete('/:id/values/:name', (c) => ok(valuesIn(c).delete(c.req.param('name')) && null));
  kv.post('/:id/bulk/get', async (c) => {
    const { keys } = await c.req.json();
    if (keys.length > 100) return c.json({ success: false, errors: [{ message: 'At most 100 keys' }] }, 400);
    return ok({ values: Object.fromEntries(keys.map((name) => [name, valuesIn(c).get(name) ?? null])) });
  });
  api.notFound((c) => missing(10007, `The stand-in has no ${c.req.method} ${c.req.path}`));

  const env = {
    CLOUDFLARE_API_BASE_URL: `${await listenFetch(api.fetch)}/client/v4`,
    CLOUDFLARE_API_TOKEN: 'stand-in',
    CLOUDFLARE_ACCOUNT_ID: '0'.repeat(32),
  };
  return { env, uploads, namespaces };
}
