import { Hono } from 'hono';
import { listenFetch } from './servers.ts';

/** A stand-in for as much of Cloudflare's API as wrangler needs to deploy a new Worker. */
export async function cloudflareStandIn() {
  const uploads: { name: string; metadata: any; code: string }[] = [];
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
  api.notFound((c) => missing(10007, `The stand-in has no ${c.req.method} ${c.req.path}`));

  const env = {
    CLOUDFLARE_API_BASE_URL: `${await listenFetch(api.fetch)}/client/v4`,
    CLOUDFLARE_API_TOKEN: 'stand-in',
    CLOUDFLARE_ACCOUNT_ID: '0'.repeat(32),
  };
  return { env, uploads };
}
