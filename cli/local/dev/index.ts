// Render, run, wait for an edit, and again.
import { once } from 'node:events';
import { join } from 'node:path';
import { GatewrightError, type Problem } from '../../problem.ts';
import { type Rendered, type RenderOptions, render } from '../../template/render.ts';
import { type Listener, listen } from '../loopback.ts';
import { mockOf, mockVariables } from '../mock/index.ts';
import { readVariables } from '../variables.ts';
import { launchOf } from './launch.ts';
import { Watcher } from './watcher.ts';
import { DevWorker } from './worker.ts';

export interface DevOptions {
  render: Omit<RenderOptions, 'review' | 'onInput'>;
  port?: number;
  mock: boolean;
  /** The folder is written, and wrangler is about to load it. */
  onRendered(rendered: Rendered, warnings: Problem[]): void;
  /** Told after each render. `url` is the MCP endpoint's. */
  onListening(url: string): void;
  /** An edit was bad. `running` says whether an earlier Worker still serves. */
  onFailure(error: GatewrightError, running: boolean): void;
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
  #mock?: Listener;
  #answer = (_: Request): Response => new Response(null, { status: 503 });
  #running = false;

  constructor(options: DevOptions, onCrash: (error: GatewrightError) => void) {
    this.#options = options;
    this.#watcher = new Watcher(options.render.output);
    this.#worker = new DevWorker(options.render.output, options.port, onCrash);
  }

  async run(signal: AbortSignal): Promise<void> {
    if (this.#options.mock) this.#mock = await listen(0, (request) => this.#answer(request));
    for (let first = true; !signal.aborted; first = false) {
      try {
        await this.#turn();
        this.#watcher.prune();
      } catch (error) {
        if (!(error instanceof GatewrightError)) throw error;
        const file = error.place && !/^https?:\/\//.test(error.place.file) ? error.place.file : undefined;
        if (first && (!file || error.code !== 'input')) throw error;
        if (file) this.#watcher.add(file);
        this.#options.onFailure(error, this.#running);
      }
      await this.#watcher.changed(signal);
    }
  }

  async close(): Promise<void> {
    await this.#worker.close();
    await this.#mock?.close();
  }

  async #turn(): Promise<void> {
    const { render: options, onRendered, onListening } = this.#options;
    const onInput = (path: string): void => this.#watcher.add(path);
    const warnings: Problem[] = [];
    const secretFiles = [options.output, '.'].flatMap((folder) => [join(folder, '.dev.vars'), join(folder, '.env')]);
    for (const file of secretFiles) onInput(file);
    let variables = await readVariables(secretFiles, (problem) => warnings.push(problem));

    const rendered = await render({ ...options, onInput, review: (found) => warnings.push(...found) });
    const { project } = rendered;
    if (this.#mock) variables = mockVariables(variables, project.compilation, this.#mock.origin);
    const launch = launchOf(rendered, options.output, variables, !!this.#mock);
    if (this.#mock) this.#answer = mockOf(project.compilation);
    onRendered(rendered, warnings);

    const origin = await this.#worker.run(launch);
    this.#running = origin !== undefined;
    if (origin) onListening(`${origin}${project.values.base_path ?? '/mcp'}`);
  }
}
