// node dist/repl.js [URL]. Credentials come from the environment, so that no shell history holds them.
import { createInterface } from 'node:readline';
import { createClient, type Listing, type ToolResult } from './index.js';
import { parseJson } from './results.js';

const HELP = `TOOL {"name": "value"}  call a tool
.tools                  list the tools
.help TOOL              show what a tool takes
.exit                   leave`;

const { GATEWAY_API_KEY: apiKey, GATEWAY_TOKEN: token } = process.env;
const client = createClient({ url: process.argv[2], apiKey, token });
const terminal = Boolean(process.stdin.isTTY);
const stop = new AbortController();

async function answer(line: string, tools: Listing[]): Promise<string> {
  const [, word = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
  if (word === '.tools') return tools.map(({ name, title = '' }) => `${name}  ${title}`).join('\n');
  if (word === '.help' && rest) {
    const tool = tools.find(({ name }) => name === rest);
    if (!tool) throw new Error(`There is no tool "${rest}". .tools lists them.`);
    return `${tool.description ?? tool.name}\n${JSON.stringify(tool.inputSchema, null, 2)}`;
  }
  if (word === '.help') return HELP;
  if (!/^[\w-]+$/.test(word)) throw new Error(`"${word}" is neither a tool nor a command.\n${HELP}`);
  return shown(await client.call(word, argumentsOf(rest), { signal: stop.signal }));
}

function argumentsOf(text: string): object {
  try {
    const value = parseJson(text || '{}');
    if (typeof value === 'object' && value && !Array.isArray(value)) return value;
  } catch {}
  throw new Error('Write the arguments as one JSON object, such as {"id": 1}.');
}

function shown({ content }: ToolResult): string {
  const blocks = content.map((block) => {
    if (block.type === 'text') return indented(block.text);
    const { mimeType, data } = block.type === 'resource' ? { ...block.resource, data: block.resource.blob } : block;
    return `[${mimeType}, ${Buffer.byteLength(data, 'base64')} bytes]`;
  });
  return blocks.join('\n');
}

function indented(text: string): string {
  try {
    return JSON.stringify(parseJson(text), null, 2);
  } catch {
    return text;
  }
}

/** What an API sends must not move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

function complain(error: unknown): void {
  const reasons = [error, Object(error).cause].flatMap((each) => Object(each).message || Object(each).code || []);
  console.error(printable(`error: ${reasons.join(': ')}`));
}

async function main(): Promise<void> {
  const tools = await client.list();
  const words = [...tools.map(({ name }) => name), '.tools', '.help', '.exit'];
  const completer = (line: string): [string[], string] => {
    const start = line.replace(/^\.help\s+/, '');
    return [words.filter((word) => word.startsWith(start)), start];
  };
  const input = createInterface({ input: process.stdin, output: process.stdout, terminal, completer });
  let open = terminal;
  input.on('close', () => {
    open = false;
    // Piped lines are still to be answered when their input ends.
    if (terminal) stop.abort();
  });
  if (open) console.log(`${tools.length} tools. Tab completes a name.\n${HELP}`);
  if (open) input.prompt();
  for await (const typed of input) {
    const line = typed.trim();
    if (line === '.exit' || stop.signal.aborted) break;
    try {
      if (line) console.log(printable(await answer(line, tools)));
    } catch (error) {
      complain(error);
      if (!terminal) process.exitCode = 1;
    }
    if (open) input.prompt();
  }
  input.close();
}

await main().catch((error) => {
  complain(error);
  console.error("Give the gateway's URL as the argument, and set GATEWAY_API_KEY or GATEWAY_TOKEN if it needs one.");
  process.exitCode = 1;
});
