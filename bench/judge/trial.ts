// One description: every tool is called through the gateway, and every request that comes of it goes to Prism.
import { type CompiledTool, compile } from '../../cli/compile/index.ts';
import { loadDescription } from '../../cli/source/index.ts';
import type { Json, Listing } from '../../worker/catalog.ts';
import { createGateway } from '../../worker/index.ts';
import type { Prism, Violation } from './prism.ts';
import { Random } from './random.ts';
import { sample } from './sample.ts';

/** Each tool is called with none, half and all of its optional properties. */
const SHARES = [0, 50, 100];

type Arguments = Record<string, Json>;

export interface Sent {
  url: string;
  init: RequestInit & { headers: Record<string, string> };
  violations: Violation[];
}

export interface Call {
  tool: CompiledTool;
  args: Arguments;
  /** The gateway's words, where it refused the sample. */
  refusal?: string;
  /** For the sample, or else for what was left of it without the arguments that the refusal names. */
  sent?: Sent;
  /** Whether Prism stopped the same request with a list in place of its JSON object. Tried once for a tool. */
  control?: boolean;
}

export async function trial(file: string, prism: Prism, seed: string): Promise<{ calls: Call[]; skipped: number }> {
  const warn = (): void => {};
  const description = await loadDescription(file, { warn });
  const options = { target_url: prism.origin, include: { deprecated: true } };
  const { catalog, tools, skipped } = compile([{ name: '', description, options }], { warn });
  const schemes = catalog.apis.flatMap((api) => Object.values(api.schemes));
  const env = Object.fromEntries(schemes.map(({ variable }) => [variable, 'dummy-credential']));

  const outbox: Sent[] = [];
  const gateway = createGateway(catalog, {
    public: true,
    oauth: { mode: 'off' },
    upstream: { retries: 0, timeout_ms: 120_000 },
    log: () => {},
    async fetch(url, init) {
      outbox.push({ url, init: init as Sent['init'], violations: await prism.judge(url, init) });
      return new Response(null, { status: 204 });
    },
  });

  async function rpc<Result>(method: string, params: object): Promise<Result> {
    const headers = { 'content-type': 'application/json', accept: 'application/json' };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
    const response = await gateway.fetch(new Request('http://localhost/mcp', { method: 'POST', headers, body }), env);
    const { result, error } = (await response.json()) as { result?: Result; error?: { message: string } };
    if (!result) throw new Error(`${method} ${JSON.stringify(params)}: ${error?.message}`);
    return result;
  }

  async function attempt(name: string, args: Arguments): Promise<Pick<Call, 'refusal' | 'sent'>> {
    const { content } = await rpc<{ content: { text: string }[] }>('tools/call', { name, arguments: args });
    const sent = outbox.pop();
    return sent ? { sent } : { refusal: content[0]?.text ?? '' };
  }

  const calls: Call[] = [];
  const listings = (await rpc<{ tools: Listing[] }>('tools/list', {})).tools;
  for (const tool of tools) {
    const { name, inputSchema } = listings.find((each) => each.name === tool.listing.name) as Listing;
    const samples = SHARES.map((share) => sample(inputSchema, new Random(`${seed} ${name} ${share}`), share));
    // Equal samples, as of a tool with no arguments, would count one request three times.
    for (const text of new Set(samples.map((each) => JSON.stringify(each)))) {
      const args: Arguments = JSON.parse(text);
      const { refusal, sent } = await attempt(name, args);
      calls.push({ tool, args, refusal, sent: refusal ? (await attempt(name, without(args, refusal))).sent : sent });
    }
    // Prism passes in silence whatever it is sent for a schema that it cannot compile.
    const last = calls.at(-1);
    if (
      last?.sent?.violations.length === 0 &&
      tool.plan.body?.kind === 'json' &&
      tool.plan.body.schema.type === 'object'
    ) {
      const { url, init } = last.sent;
      if (init.body) last.control = (await prism.judge(url, { ...init, body: '[0]' })).length > 0;
    }
  }
  return { calls, skipped: skipped.length };
}

function without(args: Arguments, refusal: string): Arguments {
  const named = [...refusal.matchAll(/^- "?([\w.-]+)/gm)].map(([, path]) => `${path}.`);
  return Object.fromEntries(
    Object.entries(args).filter(([name]) => !named.some((path) => path.startsWith(`${name}.`))),
  );
}
