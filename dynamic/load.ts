// From a URL to a compilation. The parsers' own messages quote what they read, and a URL may lead to anything, so a
// caller is told only where the fault is.
import { type Compilation, compile } from '../cli/compile/index.ts';
import type { Description } from '../cli/description.ts';
import { isObject, type Path, toPointer } from '../cli/json.ts';
import { GatewrightError, type Place, type Problem, type Warn } from '../cli/problem.ts';
import { Bundle } from '../cli/source/bundle.ts';
import { complete } from '../cli/source/complete.ts';
import { bareUrl } from '../cli/source/fetch.ts';
import type { TextFile } from '../cli/source/library.ts';
import { parseData } from '../cli/source/parse.ts';
import { decodeText } from '../cli/source/text.ts';
import { isMethod } from '../cli/source/walk.ts';
import { Refusal } from '../worker/outcome.ts';
import { type Downloads, Unavailable } from './downloads.ts';
import { hideForwarded } from './forwarded.ts';
import { MAX_OPERATIONS } from './limits.ts';
import { isUnder, type Query } from './query.ts';

const OTHER_SOURCES =
  'A base URL, a Postman collection or curl commands must first go through "gatewright transform import".';

/** `urls` are those of the files that went into it, and of those that would if they were there. Throws a `Refusal`. */
export async function load(query: Query, downloads: Downloads, warn: Warn): Promise<Compilation & { urls: URL[] }> {
  const start = new URL(query.description);
  const read = async (url: URL): Promise<TextFile> => {
    const outcome = await downloads.get(url);
    if (outcome instanceof Unavailable) throw outcome;
    const name = bareUrl(url);
    return { name, url: outcome.url, text: decodeText(outcome.bytes ?? new Uint8Array(), name, warn) };
  };

  let fault = 'is not valid JSON or YAML';
  let isOpenApi = false;
  try {
    const { text, name, url } = await read(start);
    const parsed = parseData(text, name);
    fault = 'is not OpenAPI 2.0 or 3.x';
    // To find a line, the text would be parsed again, in as much memory again.
    const locate = (path: Path): Place => ({ file: name, pointer: toPointer(path) });
    const bundle = new Bundle({ ...parsed, url, locate }, { load: read, anyOrigin: true });
    [fault, isOpenApi] = ['cannot be compiled', true];
    await bundle.fold();
    checkCount(bundle.description, query.prefixes);
    const unresolved = unquoted(bundle.description, url, downloads);
    const description = await complete({ ...bundle.description, unresolved }, warn);
    hideForwarded(description.document, query.headers);
    const options = { target_url: query.api, include: { paths: query.prefixes.map((prefix) => `${prefix}/**`) } };
    return { ...compile([{ name: '', description, options }], { warn }), urls: [start, ...bundle.urls.slice(1)] };
  } catch (error) {
    if (error instanceof Unavailable) {
      throw new Refusal(error.status, `The description cannot be fetched: ${error.message}.`);
    }
    if (!(error instanceof GatewrightError)) throw error;
    const { line, pointer = '#' } = error.place ?? {};
    const where = pointer === '#' ? line && `line ${line}` : pointer;
    const mend = `Run "gatewright tools" on it to see why. ${isOpenApi ? '' : OTHER_SOURCES}`.trimEnd();
    throw new Refusal(422, `${bareUrl(start)} ${fault}${where ? ` (at ${where})` : ''}. ${mend}`);
  }
}

function checkCount({ document: { paths } }: Description, prefixes: string[]): void {
  const count = Object.entries(isObject(paths) ? paths : {})
    .filter(([path]) => prefixes.length === 0 || prefixes.some((prefix) => isUnder(path, prefix)))
    .flatMap(([, item]) =>
      isObject(item) ? Object.keys(item).filter((key) => isMethod(key.toLowerCase())) : [],
    ).length;
  if (count <= MAX_OPERATIONS) return;
  throw new Refusal(413, `${count} operations pass the limit of ${MAX_OPERATIONS}. Choose some with f=.`);
}

/** Why each reference failed, with no word from the file that it leads to. */
function unquoted({ unresolved }: Description, root: URL, { outcomes }: Downloads): Map<string, Problem> {
  return new Map(
    [...unresolved].map(([ref, { place }]) => {
      const [file = ''] = ref.split('#');
      const outcome = URL.canParse(file, root.href) && outcomes.get(new URL(file, root).href);
      const why = outcome instanceof Unavailable ? outcome.message : 'it leads to nothing that can stand here';
      return [ref, { message: `cannot load ${JSON.stringify(ref)}: ${why}`, place }];
    }),
  );
}
