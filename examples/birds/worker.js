// What `wrangler deploy` at the root of the repository deploys: the gateway with the API inside it, so that the
// example needs no server elsewhere.
import { birdsApi } from './api.ts';
import custom from './custom.ts';
import catalog from './gateway/src/catalog.js';
import { createGateway } from './gateway/src/runtime/index.js';

const api = birdsApi();

export default createGateway(catalog, { custom, fetch: async (url, init) => api.request(url, init) });
