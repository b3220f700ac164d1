// MCP over stdio. Each line becomes one POST to the runtime, byte for byte, so no number is read and written again.
import { once } from 'node:events';
import { isRecord, parseJson, stringifyJson } from '../../worker/json.ts';
import { messageOf } from '../problem.ts';
import { type LocalGateway, postTo } from './gateway.ts';
import { linesOf } from './lines.ts';

const VERSION_KEY = 'io.modelcontextprotocol/protocolVersion';
const INTERNAL_ERROR = -32603;

type Fields = Record<string, unknown>;

interface Flight {
  message: Fields;
  controller: AbortController;
  landed: Promise<unknown>;
}

/** Resolves once the input has ended and each request is answered. `send` takes one message, with no line break. */
export async function serveStdio(
  gateway: LocalGateway,
  input: AsyncIterable<Uint8Array>,
  send: (message: string) => void,
): Promise<void> {
  const flights = new Set<Flight>();
  const abort = (matches: (message: Fields) => boolean): void => {
    for (const { message, controller } of flights) if (matches(message)) controller.abort();
  };

  for await (const line of linesOf(input)) {
    const text = line.toString().trim();
    if (text === '') continue;
    const parsed = parse(text);
    const message = fieldsOf(parsed);
    if (message.method === 'notifications/cancelled') {
      abort(({ id }) => id !== undefined && id === fieldsOf(message.params).requestId);
      continue;
    }
    const controller = new AbortController();
    const { signal } = controller;
    const relay = async (): Promise<void> => {
      for await (const answer of answersTo(line, parsed, gateway, signal)) {
        if (signal.aborted) return;
        send(answer);
      }
    };
    const landed = Promise.race([relay(), once(signal, 'abort')]).finally(() => flights.delete(flight));
    const flight: Flight = { message, controller, landed };
    flights.add(flight);
  }
  // A subscription has no last answer to wait for.
  abort(({ method }) => method === 'subscriptions/listen');
  await Promise.all([...flights].map(({ landed }) => landed));
}

async function* answersTo(
  line: Buffer,
  parsed: unknown,
  gateway: LocalGateway,
  signal: AbortSignal,
): AsyncGenerator<string> {
  try {
    const response = await postTo(gateway, line, { headers: mirroredHeaders(fieldsOf(parsed)), signal });
    if (!response.ok) {
      yield* refusalsOf(parsed, fieldsOf(await response.json()).error);
    } else if (response.body && response.headers.get('content-type')?.startsWith('text/event-stream')) {
      for await (const event of linesOf(response.body.pipeThrough(new TransformStream(), { signal }))) {
        const data = /^data: ?(.+)/s.exec(event.toString())?.[1]?.trim();
        if (data) yield data;
      }
    } else {
      const text = await response.text();
      if (text) yield text;
    }
  } catch (error) {
    yield* refusalsOf(parsed, { code: INTERNAL_ERROR, message: messageOf(error) });
  }
}

/** Over HTTP the connection tells which request was refused. Here only the id can. */
function refusalsOf(parsed: unknown, error: unknown): string[] {
  const isBatch = Array.isArray(parsed) && parsed.length > 0;
  const answers = (isBatch ? parsed : [parsed])
    .map(fieldsOf)
    .filter(expectsAnswer)
    .map(({ id }) => ({ jsonrpc: '2.0', id: /string|number|bigint/.test(typeof id) ? id : null, error }));
  return answers.length > 0 ? [stringifyJson(isBatch ? answers : answers[0])] : [];
}

/** Notifications and responses get no answer, not even an error. */
function expectsAnswer(message: Fields): boolean {
  return typeof message.method === 'string' ? 'id' in message : !('result' in message || 'error' in message);
}

/** From 2026-07-28 on, HTTP repeats parts of a message in headers. The SDK refuses a request that lacks them. */
function mirroredHeaders({ method, params }: Fields): Record<string, string> {
  const { name, uri, _meta } = fieldsOf(params);
  const version = fieldsOf(_meta)[VERSION_KEY];
  if (typeof version !== 'string' || typeof method !== 'string') return {};
  const subject = method === 'resources/read' ? uri : name;
  const sendable = (text: string): string => text.replace(/[^ -~]/g, '?');
  return {
    'mcp-protocol-version': sendable(version),
    'mcp-method': sendable(method),
    ...(typeof subject === 'string' && { 'mcp-name': `=?base64?${Buffer.from(subject).toString('base64')}?=` }),
  };
}

function parse(text: string): unknown {
  try {
    return parseJson(text, BigInt);
  } catch {
    // The runtime answers with the parse error.
    return undefined;
  }
}

function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}
