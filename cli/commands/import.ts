import { join, resolve } from 'node:path';
import { type Arguments, type Command, usageError } from '../flags.ts';
import type { Problem, Warn } from '../problem.ts';
import { reportWarnings } from '../report.ts';
import { makeServersAbsolute } from '../source/absolute-servers.ts';
import { descriptionsIn } from '../source/folder.ts';
import { formatData } from '../source/format.ts';
import { checkRecipient, HEADER_FLAG, parseHeaders } from '../source/headers.ts';
import { complete, openSource } from '../source/index.ts';
import { writeText } from '../source/io.ts';
import { urlOf } from '../source/read.ts';
import { formatOf, OUTPUT_FLAGS } from '../source/transform.ts';

export default {
  usage: 'gatewright transform import [-i SOURCE] [-o FILE]',
  summary: 'Writes any source as one OpenAPI 3 file: a Postman collection, curl commands, a base URL or a folder.',
  flags: {
    input: { short: 'i', value: 'SOURCE', help: 'A path or a URL (default: stdin)' },
    ...OUTPUT_FLAGS,
    header: HEADER_FLAG,
  },
  examples: [
    'gatewright transform import -i shop.postman_collection.json -o openapi.yaml',
    'gatewright transform import -i requests.curl -o openapi.yaml',
    'gatewright transform import -i https://api.example.com --header "Authorization: Bearer $TOKEN"',
    'gatewright transform import -i collections -o descriptions',
  ],

  async run(args) {
    const warnings: Problem[] = [];
    const files = await imported(args, (problem) => warnings.push(problem));
    reportWarnings(warnings);
    for (const [path, text] of files) await writeText(path, text);
    return 0;
  },
} satisfies Command;

/** The text of each file to write. A folder gives a folder. */
async function imported(args: Arguments, warn: Warn): Promise<Map<string, string>> {
  const [input, output] = [args.last('input') ?? '-', args.last('output') ?? '-'];
  const options = { warn, allowRefsFrom: args.all('allow-refs-from'), headers: parseHeaders(args.all('header')) };
  checkRecipient([urlOf(input)], warn, options.headers);
  const folder = await descriptionsIn(input, warn);
  if (output !== '-' && resolve(output) === resolve(input)) {
    throw usageError('the output would overwrite its own source', 'give -o another name');
  }
  if (folder && /^-$|\.(?:json|ya?ml)$/i.test(output)) {
    throw usageError('a folder gives a file for each description', 'name another folder to hold them: -o FOLDER');
  }
  const files = new Map<string, string>();
  for (const [name, location] of folder ?? [['', input]]) {
    const { bundle, text } = await openSource(location, options);
    const description = await complete(bundle.description, warn);
    for (const problem of description.unresolved.values()) warn(problem);
    makeServersAbsolute(description);
    const format = formatOf(output, text);
    files.set(
      folder ? join(output, `${name}.${format}`) : output,
      formatData(description.document, description, format),
    );
  }
  return files;
}
