// The API behind every side: a description of any size, and replies of two sizes.
import { listen } from '../lib/http.ts';

const text = (description: string): object => ({ type: 'string', description });

export function describeApi(tools: number): object {
  const operation = (n: number): object => ({
    operationId: `listOrders${n}`,
    summary: `List the orders of a customer in region ${n}`,
    description: 'Orders come newest first. Use the cursor from one page to ask for the next.',
    tags: [`area${n % 40}`],
    parameters: [
      { name: 'customer', in: 'path', required: true, schema: text('The id of the customer') },
      {
        name: 'limit',
        in: 'query',
        schema: { type: 'integer', minimum: 1, maximum: 1000, description: 'Orders in a page' },
      },
      { name: 'state', in: 'query', schema: { type: 'string', enum: ['open', 'paid', 'sent'] } },
      { name: 'cursor', in: 'query', schema: text('Where the page starts') },
    ],
    responses: {
      200: {
        description: 'A page',
        content: { 'application/json': { schema: { $ref: '#/components/schemas/Page' } } },
      },
    },
  });
  const order = {
    type: 'object',
    properties: {
      id: { type: 'integer' },
      state: text('Its state'),
      total: { type: 'number' },
      note: text('From the customer'),
      created: text('When it was placed'),
    },
  };
  return {
    openapi: '3.1.0',
    info: { title: 'Orders', version: '1' },
    paths: Object.fromEntries(
      Array.from({ length: tools }, (_, n) => [`/regions/${n}/customers/{customer}/orders`, { get: operation(n) }]),
    ),
    components: {
      schemas: {
        Page: {
          type: 'object',
          properties: { orders: { type: 'array', items: order }, next: text('The next cursor') },
        },
      },
    },
  };
}

function page(bytes: number): Buffer {
  const order = (id: number): object => ({
    id: 100_000 + id,
    state: 'paid',
    total: 10.25 + (id % 80),
    note: `Leave parcel ${1000 + id} with the neighbour if nobody is in, and ring twice`,
    created: '2026-03-01T09:30:00Z',
  });
  const count = Math.floor(bytes / (JSON.stringify(order(0)).length + 1));
  return Buffer.from(
    JSON.stringify({ orders: Array.from({ length: count }, (_, id) => order(id)), next: 'end-of-page' }),
  );
}

/** The customer `large` has 100 KB of orders, and any other path answers with 1 KB. */
export function startApi(): Promise<string> {
  const [small, large] = [page(1000), page(100_000)];
  return listen(({ url }, response) => {
    const body = url?.includes('/large/') ? large : small;
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': body.length }).end(body);
  });
}
