// The least that any gateway does: read the request, call the API and pass its bytes on.
import { API } from './tools.js';

export default {
  async fetch(request) {
    const { params } = await request.json();
    return fetch(`${API}/customers/${params.arguments.customer}/orders`);
  },
};
