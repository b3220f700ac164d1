// The SDK's low-level Server. It checks no argument and does not parse the reply.
import { Server } from '@modelcontextprotocol/server';
import { createMcpHandler } from 'agents/mcp/server';
import { API, tools } from './tools.js';

const handler = createMcpHandler(() => {
  const server = new Server({ name: 'sdk', version: '1' }, { capabilities: { tools: {} } });
  server.setRequestHandler('tools/list', () => ({ tools }));
  server.setRequestHandler('tools/call', async ({ params }) => {
    const response = await fetch(`${API}/customers/${params.arguments.customer}/orders`);
    return { content: [{ type: 'text', text: await response.text() }] };
  });
  return server;
});

export default { fetch: (request) => handler.fetch(request) };
