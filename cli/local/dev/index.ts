// Render, run, wait for an edit, and again.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { usageError } from '../../flags.ts';
import { GatewrightError, type Problem } from '../../problem.ts';
import { type Rendered, type RenderOptions, render } from '../../template/render.ts';
import { type Listener, listen } from '../loopback.ts';
import { mockOf, mockVariables } from '../mock/index.ts';
import { readVariables } from '../variables.ts';
import { type Launch, launchOf } from './launch.ts';
import { Watcher } from './watcher.ts';
import { DevWorker } from './worker.ts';

export interface DevOptions {
  render: Omit<RenderOptions, 'review' | 'onInput'>;
  port?: number;
  mock: boolean;
  /** The folder is written, and wrangler is about to load it. */
  onRendered(rendered: Rendered, warnings: Problem[]): void;
  /** Told after each good edit, once the Worker answers. `url` is the MCP endpoint's. */
  onListening(url: string): void;
  /** An edit was bad. `running` says whether an earlier Worker still serves. */
  onFailure(error: GatewrightError, running: boolean): void;
  /** The Worker is gone, until the next good edit. */
  onEnded(error: GatewrightError): void;
}

/** Runs until `signal` aborts. Throws what no edit can mend, and leaves no process behind either way. */
export async function develop(options: DevOptions, signal: AbortSignal): Promise<void> {
  // Wrangler would say so only after the render, and less plainly.
  if (options.port) await (await listen(options.port, () => new Response())).close();
  const crash = new AbortController();
  const over = AbortSignal.any([signal, crash.signal]);
  const loop = new Loop(options, (error) => crash.abort(error));
  try {
    await Promise.race([loop.run(over), once(over, 'abort')]);
  } finally {
    await loop.close();
  }
  if (!signal.aborted) throw crash.signal.reason;
}

class Loop {
  readonly #options: DevOptions;
  readonly #watcher: Watcher;
  readonly #worker: DevWorker;
  /** What the user's own code is built from. An edit there needs no render. */
  readonly #code: string[];
  #mock?: Listener;
  #answer = (_: Request): Response => new Response(null, { status: 503 });
  #path = '';
  /** Absent after a render that failed. */
  #good?: { launch: Launch; files: string[] };

  constructor(options: DevOptions, onCrash: (error: GatewrightError) => void) {
    const { output } = options.render;
    this.#options = options;
    this.#watcher = new Watcher(output);
    this.#code = ['src', 'package.json'].map((name) => resolve(output, name));
    this.#worker = new DevWorker(output, options.port, {
      onServing: (origin) => options.onListening(origin + this.#path),
      onEnded: (error, mendable) => (mendable ? options.onEnded(error) : onCrash(error)),
    });
  }

  async run(signal: AbortSignal): Promise<void> {
    if (this.#options.mock) this.#mock = await listen(0, (request) => this.#answer(request));
    for (let edited: string[] | undefined; !signal.aborted; edited = await this.#watcher.changed(signal)) {
      const isCode = edited?.every((path) => this.#code.includes(path));
      if (!isCode || !this.#good?.files.every(existsSync)) await this.#tryToRender(!edited);
      if (this.#good) await this.#worker.run(this.#good.launch);
    }
  }

  async close(): Promise<void> {
    await this.#worker.close();
    await this.#mock?.close();
  }

  async #tryToRender(first: boolean): Promise<void> {
    try {
      await this.#render();
      this.#watcher.prune();
    } catch (error) {
      if (!(error instanceof GatewrightError)) throw error;
      const file = error.place && !/^https?:\/\//.test(error.place.file) ? error.place.file : undefined;
      if (first && (!file || error.code !== 'input')) throw error;
      if (file) this.#watcher.add(file);
      this.#good = undefined;
      this.#options.onFailure(error, this.#worker.serving);
    }
    // What the render and its hooks wrote is no edit.
    for (const path of this.#code) this.#watcher.reset(path);
  }

  async #render(): Promise<void> {
    const { render: options, onRendered } = this.#options;
    const onInput = (path: string): void => this.#watcher.add(path);
    const warnings: Problem[] = [];
    const secretFiles = [options.output, '.'].flatMap((folder) => [join(folder, '.dev.vars'), join(folder, '.env')]);
    for (const file of secretFiles) onInput(file);
    let variables = await readVariables(secretFiles, (problem) => warnings.push(problem));

    const rendered = await render({ ...options, onInput, review: (found) => warnings.push(...found) });
    const { project, changes } = rendered;
    if (this.#mock && project.apis.length === 0)
      throw usageError('--mock answers from a description, and this template was given none', 'leave --mock out');
    if (this.#mock) variables = mockVariables(variables, project.compilation, this.#mock.origin);
    const launch = launchOf(rendered, options.output, variables, !!this.#mock);
    if (this.#mock) this.#answer = mockOf(project.compilation);
    this.#path = String(project.values.base_path ?? '/mcp');
    this.#good = { launch, files: rendered.files.map(({ path }) => join(options.output, path)) };
    onRendered(rendered, warnings);
    // The folder was removed, and wrangler does not find the new one.
    if (changes.some(({ path, action }) => path === launch.config.path && action === 'create'))
      await this.#worker.stop();
  }
}
