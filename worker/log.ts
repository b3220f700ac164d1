import type { Reply } from './http.ts';
import { Refusal } from './outcome.ts';
import { traceContext } from './upstream/inbound.ts';
import type { Tally } from './upstream/index.ts';
import type { Visit } from './visit.ts';

/** The line that a call leaves in the log. It holds no argument, body or credential, and no error text, which may. */
export class CallLog implements Tally {
  attempts = 0;
  cached?: true;
  server?: string;
  outcome: 'ok' | 'invalid' | 'refused' | 'preview' | 'api_error' | 'no_reply' | 'failed' = 'invalid';
  #status?: number;
  #requestBytes?: number;
  #replyBytes?: number;
  #sent?: number;
  #upstreamMs?: number;
  readonly #began = Date.now();

  sending(body: string | Uint8Array | undefined): void {
    this.outcome = 'no_reply';
    this.#sent = Date.now();
    this.#requestBytes = (typeof body === 'string' ? new TextEncoder().encode(body) : body)?.length ?? 0;
  }

  received({ status, body }: Reply): void {
    this.outcome = status < 400 ? 'ok' : 'api_error';
    this.#status = status;
    this.#replyBytes = body.length;
    this.#upstreamMs = Date.now() - (this.#sent ?? 0);
  }

  failed(error: unknown): void {
    if (!(error instanceof Refusal)) return;
    this.outcome = 'refused';
    this.#status = error.status;
  }

  write(tool: string, visit: Visit): void {
    const { caller, requestId, settings } = visit;
    const line = {
      request_id: requestId,
      trace_id: traceContext(visit).traceparent?.slice(3, 35),
      tool,
      app: caller.key?.app,
      key_id: caller.key?.id,
      subject: caller.token?.claims?.subject,
      outcome: this.outcome,
      status: this.#status,
      duration_ms: Date.now() - this.#began,
      upstream_ms: this.#upstreamMs,
      request_bytes: this.#requestBytes,
      reply_bytes: this.#replyBytes,
      retries: Math.max(0, this.attempts - 1),
      server: this.server,
      cached: this.cached,
    };
    settings.log(JSON.stringify(line));
  }
}
