// What this caller is shown: the server, its tools and their tags.
import type { Listing } from '../../catalog.ts';
import type { Client } from './client.ts';
import { tokensIn } from './words.ts';

const READS_AT_ONCE = 6;

export interface Tool extends Listing {
  tokens: number;
  /** The user's own tools have none. */
  operation?: Operation;
}

export interface Group {
  name: string;
  description?: string;
  tools: Tool[];
}

export interface Server {
  name: string;
  title: string;
  instructions?: string;
}

export interface Directory {
  server: Server;
  tools: Map<string, Tool>;
  groups: Group[];
  /** The list of tools as it came, to tell when it changes. */
  listed: string;
}

type Operation = { name: string; method: string; path: string };
type Tag = { tag: string; description?: string; operations: Operation[] };
type Discovery = { instructions?: string; _meta: { 'io.modelcontextprotocol/serverInfo': Server } };

export async function loadDirectory(client: Client): Promise<Directory> {
  // First and alone, so that a caller without credentials is refused once.
  const { instructions, _meta } = await client.ask<Discovery>('server/discover');
  const [listed, tags] = await Promise.all([listTools(client), readTags(client)]);
  const operations = new Map(tags.flatMap((tag) => tag.operations).map((each) => [each.name, each]));
  const all = listed.map(
    (each): Tool => ({ ...each, tokens: tokensIn(JSON.stringify(each)), operation: operations.get(each.name) }),
  );
  const tools = new Map(all.map((tool) => [tool.name, tool]));
  const groups: Group[] = [
    { name: 'Custom tools', tools: all.filter((tool) => !tool.operation) },
    ...tags.map(({ tag, description, operations }) => ({
      name: tag,
      description,
      tools: operations.flatMap(({ name }) => tools.get(name) ?? []),
    })),
  ];
  const server = { ..._meta['io.modelcontextprotocol/serverInfo'], instructions };
  return { server, tools, groups: groups.filter((group) => group.tools.length > 0), listed: JSON.stringify(listed) };
}

/** A gateway that does not answer may be restarting, so what it showed last stands. */
export function isOutdated({ listed }: Directory, client: Client): Promise<boolean> {
  return listTools(client).then(
    (tools) => JSON.stringify(tools) !== listed,
    () => false,
  );
}

async function listTools(client: Client): Promise<Listing[]> {
  return (await client.ask<{ tools: Listing[] }>('tools/list')).tools;
}

async function readTags(client: Client): Promise<Tag[]> {
  const queue = (await tagUris(client)).values();
  const tags: Tag[] = [];
  const reader = async (): Promise<void> => {
    for (const uri of queue) {
      const { contents } = await client.ask<{ contents: [{ text: string }] }>('resources/read', { uri });
      tags.push(JSON.parse(contents[0].text));
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, reader));
  return tags.sort((a, b) => a.tag.localeCompare(b.tag));
}

async function tagUris(client: Client, cursor?: string): Promise<string[]> {
  const page = await client.ask<{ resources: { uri: string }[]; nextCursor?: string }>(
    'resources/list',
    cursor ? { cursor } : {},
  );
  const uris = page.resources.map(({ uri }) => uri);
  // The tags come before the operations, which can fill many more pages.
  const rest = page.nextCursor && !uris.at(-1)?.startsWith('api://') ? await tagUris(client, page.nextCursor) : [];
  return [...uris.filter((uri) => uri.startsWith('tag://')), ...rest];
}
