// Tags and operations to browse, kept results, and the user's own resources.
import { stringifyJson } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { Tool } from '../registry.ts';
import { readValue } from '../result/index.ts';
import { contextFor } from '../tools/custom.ts';
import { briefOf, describeTool } from '../tools/describe.ts';
import { visibleGroups } from '../tools/groups.ts';
import { keptReply, uriOf } from '../tools/kept.ts';
import { returnedText } from '../tools/own-code.ts';
import { visibleTools } from '../tools/visible.ts';
import type { Visit } from '../visit.ts';

const PAGE_SIZE = 500;
const mimeType = 'application/json';

type Resource = { uri: string; name: string; description?: string; mimeType?: string };
type Contents = { uri: string; mimeType?: string; text: string };

export const RESOURCE_TEMPLATES = [
  { uriTemplate: 'tag://{tag}', name: 'tag', description: 'The operations under a tag', mimeType },
  {
    uriTemplate: 'api://{method}{+path}',
    name: 'operation',
    description: 'One operation, such as api://GET/pets',
    mimeType,
  },
];

const operationUri = ({ card }: Tool): string => `api://${card.method}${card.path}`;
const operationsOf = (visit: Visit): Tool[] => visibleTools(visit).filter((tool) => tool instanceof Tool);

export function listResources(
  cursor: string | undefined,
  visit: Visit,
): { resources: Resource[]; nextCursor?: string } {
  if (cursor && !/^\d+$/.test(cursor)) throw new ToolError('Unknown cursor.');
  const all: Resource[] = [
    ...(visit.settings.custom.resources ?? []).map(({ read, ...resource }) => resource),
    ...visibleGroups(visit).map(({ name, description }) => ({
      uri: `tag://${encodeURIComponent(name.toWellFormed())}`,
      name,
      description,
      mimeType,
    })),
    ...operationsOf(visit).map((tool) => ({
      uri: operationUri(tool),
      name: tool.name,
      description: tool.card.summary,
      mimeType,
    })),
  ];
  const end = Number(cursor || 0) + PAGE_SIZE;
  return { resources: all.slice(end - PAGE_SIZE, end), ...(end < all.length && { nextCursor: String(end) }) };
}

/** Gives nothing for a resource that does not exist, or that this caller is not shown. */
export async function readResource(uri: string, visit: Visit): Promise<Contents[]> {
  const own = visit.settings.custom.resources?.find((resource) => resource.uri === uri);
  if (own) return [{ uri, mimeType: own.mimeType, text: returnedText(await own.read(contextFor(visit))) }];
  if (uri.startsWith(uriOf(''))) return readKept(uri, visit);

  const spellings = [uri, decoded(uri)];
  const group = visibleGroups(visit).find(({ name }) => spellings.includes(`tag://${name}`));
  const operations = group?.tools.map((tool) => ({ ...briefOf(tool), uri: operationUri(tool) }));
  // Two APIs may have the same method and path.
  const values = group
    ? [{ tag: group.name, description: group.description, operations }]
    : operationsOf(visit).flatMap((tool) =>
        spellings.includes(operationUri(tool)) ? [describeTool(tool, visit)] : [],
      );
  return values.map((value) => ({ uri, mimeType, text: JSON.stringify(value) }));
}

/** `result://<id>?offset=<characters>`. A part that is not the last is followed by the next one's URI. */
async function readKept(uri: string, visit: Visit): Promise<Contents[]> {
  const [, id = '', offset = '0'] = /^([^?]*)(?:\?offset=(\d+))?$/.exec(uri) ?? [];
  const { reply, tool } = await keptReply(id, visit);
  const value = await readValue(reply, tool);
  const rest = (typeof value === 'string' ? value : stringifyJson(value)).slice(Number(offset));
  // Stops between characters.
  const { read } = new TextEncoder().encodeInto(rest, new Uint8Array(visit.settings.max_result_bytes));
  const part = { uri, mimeType: 'text/plain', text: rest.slice(0, read) };
  if (read === rest.length) return [part];
  const next = `${id}?offset=${Number(offset) + read}`;
  return [
    part,
    { uri: next, mimeType: 'text/plain', text: `${rest.length - read} more characters follow: read ${next}` },
  ];
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
