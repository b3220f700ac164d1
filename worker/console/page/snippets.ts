// How each client is told of this gateway. No snippet holds a real credential.

export interface Snippet {
  client: string;
  where: string;
  text: string;
}

const KEY = 'YOUR_API_KEY';

/** For a POSIX shell. */
function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function snippetsFor(serverName: string, url: string, needsKey: boolean): Snippet[] {
  const name = serverName.replace(/[^\w-]+/g, '-').replace(/^-+|-+$/g, '') || 'gateway';
  const headers = needsKey ? { 'x-apikey': KEY } : undefined;
  const flag = needsKey ? ` --header ${quoted(`x-apikey: ${KEY}`)}` : '';
  const keyNote = needsKey ? ' Each request needs an API key in the header x-apikey.' : '';
  return [
    {
      client: 'Claude Code',
      where: 'Run this in a shell.',
      text: `claude mcp add --transport http ${name} ${quoted(url)}${flag}`,
    },
    {
      client: 'Claude',
      where: `Add a custom connector with this URL, which must be reachable from the internet.${keyNote}`,
      text: url,
    },
    {
      client: 'Cursor',
      where: 'Put this in .cursor/mcp.json.',
      text: JSON.stringify({ mcpServers: { [name]: { url, headers } } }),
    },
    {
      client: 'VS Code',
      where: 'Put this in .vscode/mcp.json.',
      text: JSON.stringify({ servers: { [name]: { type: 'http', url, headers } } }),
    },
    {
      client: 'MCP Inspector',
      where: 'Run this in a shell to list the tools.',
      text: `npx @modelcontextprotocol/inspector --cli ${quoted(url)} --transport http --method tools/list${flag}`,
    },
  ];
}
