// All that `import … from 'gatewright'` promises. The build ships this file as it is, so it imports nothing.

export interface CompileOptions {
  /** The description, as a path or a URL. Short for the value `spec`. */
  source?: string;
  /** The template's values, as a values file holds them. Paths start from the working folder. */
  values?: Record<string, unknown>;
  /** Paths, URLs or built-in names, applied in order. */
  overlays?: readonly string[];
  /** The origins from which a description may load other files. */
  allowRefsFrom?: readonly string[];
  /** Headers that reach a private description. They go to its own origin only. */
  headers?: Readonly<Record<string, string>>;
  /** Fails on any warning, before anything is written. */
  strict?: boolean;
}

export interface RenderOptions extends CompileOptions {
  /** The folder to write. */
  output: string;
  /** A built-in name, a path or a git URI. Default: `mcp`. */
  template?: string;
  /** Globs of helper files that the template may include or import. */
  include?: readonly string[];
  /** Writes nothing. `changes` says what would change. */
  dryRun?: boolean;
  /** Overwrites files that were edited by hand. */
  force?: boolean;
  /** Runs the template's hooks, and a fetched template's own filters. */
  allowHooks?: boolean;
}

export interface Place {
  file: string;
  line?: number;
  /** A JSON pointer, such as `#/paths/~1pets`. */
  pointer?: string;
}

/** What is wrong, where, and how to mend it. */
export interface Problem {
  message: string;
  place?: Place;
  hint?: string;
}

/** A tool as `tools/list` shows it. */
export interface Tool {
  name: string;
  title: string;
  description: string;
  inputSchema: Record<string, unknown>;
  outputSchema?: Record<string, unknown>;
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
}

/** What the `createGateway` of a project rendered by the same version takes. Its layout is private. */
export interface Catalog {
  readonly version: number;
}

export interface CompileResult {
  tools: Tool[];
  /** The operations that give no tool. */
  skipped: { method: string; path: string; reason: string }[];
  warnings: Problem[];
  catalog: Catalog;
}

export interface RenderResult extends Omit<CompileResult, 'catalog'> {
  /** Each file of the template. A path starts from `output`, and has `/` between its parts. */
  changes: { path: string; action: 'create' | 'update' | 'remove' | 'keep' }[];
  /** The commands of the hooks that did not run. */
  skippedHooks: string[];
  /** The commit that each git URI led to. */
  fetched: { repository: string; ref: string; commit: string }[];
}

/** Every failure that the caller can mend. Anything else that is thrown is a bug. */
export declare class GatewrightError extends Error {
  /** `usage`: the options are wrong. `input`: a file or a value is. `conflict`: the output folder is in the way. */
  readonly code: 'usage' | 'input' | 'conflict';
  readonly place?: Place;
  readonly hint?: string;
  constructor(message: string);
}

/** Turns a description into tools, as `gatewright tools` does. It writes nothing. */
export declare function compile(options: CompileOptions): Promise<CompileResult>;

/** Renders a template into a folder, as `gatewright render` does. */
export declare function render(options: RenderOptions): Promise<RenderResult>;
