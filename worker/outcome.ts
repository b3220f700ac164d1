// The ways in which a call ends.

export type Content =
  | { type: 'text'; text: string }
  | { type: 'image' | 'audio'; data: string; mimeType: string }
  | { type: 'resource'; resource: { uri: string; mimeType: string; blob: string } }
  | { type: 'resource_link'; uri: string; name: string; description: string };

export type ToolResult = {
  content: Content[];
  structuredContent?: Record<string, unknown>;
  isError?: boolean;
};

/** A failure that the model should read and can act on. It becomes an `isError` result. */
export class ToolError extends Error {
  override name = 'ToolError';
}

/** A failure that clients act on by its HTTP status. Where the status is already sent, it is a `ToolError`. */
export class Refusal extends ToolError {
  override name = 'Refusal';
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

/** A call that waits for a person's yes. The client asks, and calls again with the answer and `state`. */
export class Question extends ToolError {
  override name = 'Question';
  readonly state: string;

  constructor(message: string, state: string) {
    super(message);
    this.state = state;
  }
}

export function failed(text: string): ToolResult {
  return { content: [{ type: 'text', text }], isError: true };
}
