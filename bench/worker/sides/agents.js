// An `agents` server as one would tune it: registerTool, with every schema built once, outside the request.
import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { createMcpHandler } from 'agents/mcp/server';
import { API, tools } from './tools.js';

const hoisted = tools.map(({ name, inputSchema, outputSchema, ...rest }) => [
  name,
  { ...rest, inputSchema: fromJsonSchema(inputSchema), outputSchema: outputSchema && fromJsonSchema(outputSchema) },
]);

async function call({ customer }) {
  const text = await (await fetch(`${API}/customers/${customer}/orders`)).text();
  return { content: [{ type: 'text', text }], structuredContent: JSON.parse(text) };
}

const handler = createMcpHandler(() => {
  const server = new McpServer({ name: 'agents', version: '1' });
  for (const [name, config] of hoisted) server.registerTool(name, config, call);
  return server;
});

export default { fetch: (request) => handler.fetch(request) };
