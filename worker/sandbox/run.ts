import { ToolError } from '../outcome.ts';
import { Calls } from './calls.ts';
import { crashOf, failureOf } from './failure.ts';
import type { Answer, Guest } from './guest.ts';
import { exceeds, MAX_ARGUMENT_BYTES, MAX_CALLS, MAX_LOG_BYTES, MAX_OUTPUT_BYTES, MAX_WALL_MS } from './limits.ts';

export type Call = (name: string, args: unknown) => Promise<unknown>;

export interface ScriptResult {
  value: unknown;
  logs: string[];
}

/** Longer than any tool's name. */
const MAX_NAME = 200;

/** The host's side of one run. It trusts nothing that comes from the isolate. */
export class Run {
  readonly #call: Call;
  readonly #calls = new Calls();
  readonly #logs: string[] = [];
  readonly #mark = crypto.randomUUID();
  #failure?: string;
  #unawaited = false;
  #interrupt = (): void => {};

  constructor(call: Call) {
    this.#call = call;
  }

  async finish(load: () => Guest): Promise<ScriptResult> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<void>((resolve) => {
      timer = setTimeout(() => {
        this.#stop(`The script ran for more than ${MAX_WALL_MS / 1000} s. Do less in one run.`);
        resolve();
      }, MAX_WALL_MS);
    });
    const value = await new Promise((resolve) => {
      this.#interrupt = () => resolve(undefined);
      this.#evaluate(load).then(resolve, (error: unknown) => this.#stop(crashOf(error)));
    });
    // Answering now would cancel the requests that are under way, and a write would be left in doubt.
    await Promise.race([this.#calls.close(), late]);
    if (timer !== undefined) clearTimeout(timer);

    if (this.#failure !== undefined) {
      const logs = this.#logs.length > 0 ? `\nLogs:\n${this.#logs.join('\n')}` : '';
      throw new ToolError(`${this.#failure}\n${this.#tally()}${logs}`);
    }
    const warnings = this.#unawaited ? [`warn: The script ended without awaiting every call. ${this.#tally()}`] : [];
    return { value, logs: [...this.#logs, ...warnings] };
  }

  async #evaluate(load: () => Guest): Promise<unknown> {
    const { json, error, logs, unawaited } = (await load().run((...sent) => this.#answer(...sent), this.#mark)) ?? {};
    this.#unawaited = Boolean(unawaited);
    if (typeof error === 'string') this.#stop(failureOf(error));
    this.#log(logs);
    if (typeof json !== 'string') return undefined;
    if (!exceeds(json, MAX_OUTPUT_BYTES)) return this.#decode(json);
    return this.#stop(`The script returned more than ${MAX_OUTPUT_BYTES} bytes. Return only the fields you need.`);
  }

  async #answer(name: unknown, json: unknown, logs: unknown): Promise<Answer> {
    this.#log(logs);
    if (typeof name !== 'string' || name.length > MAX_NAME || typeof json !== 'string') {
      return { error: 'Call a tool by its name, with one object of arguments: api.name({ ... }).' };
    }
    // These end the script, which could otherwise catch the error and ask again without end.
    if (this.#calls.asked >= MAX_CALLS) {
      this.#stop(`The script asked for more than ${MAX_CALLS} calls. Split the work over several runs.`);
    } else if (exceeds(json, MAX_ARGUMENT_BYTES)) {
      this.#stop(`The arguments of ${name} take more than ${MAX_ARGUMENT_BYTES} bytes. Send less in one call.`);
    }
    try {
      const value = await this.#calls.add(() => this.#call(name, this.#decode(json)));
      return {
        json: JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? this.#mark + each : each)),
      };
    } catch (error) {
      return { error: error instanceof Error ? error.message : String(error) };
    }
  }

  /** A mark, and not the count of digits, tells a bigint: a number that the script has rounded must stay a number. */
  #decode(json: string): unknown {
    const mark = this.#mark;
    if (!json.includes(mark)) return JSON.parse(json);
    return JSON.parse(json, (_, each: unknown) =>
      typeof each === 'string' && each.startsWith(mark) ? BigInt(each.slice(mark.length)) : each,
    );
  }

  #log(lines: unknown): void {
    if (!Array.isArray(lines)) return;
    let room = MAX_LOG_BYTES - new TextEncoder().encode(this.#logs.map((line) => `${line}\n`).join('')).length;
    for (const line of lines) {
      if (typeof line !== 'string') return;
      room -= new TextEncoder().encode(line.slice(0, MAX_LOG_BYTES)).length + 1;
      if (room < 0) {
        this.#stop(`The script logged more than ${MAX_LOG_BYTES} bytes. Log less, and return the data.`);
        return;
      }
      this.#logs.push(line);
    }
  }

  /** The first reason stands. */
  #stop(reason: string): void {
    this.#failure ??= reason;
    void this.#calls.close();
    this.#interrupt();
  }

  #tally(): string {
    const { made, running } = this.#calls;
    if (made === 0) return 'No calls were made.';
    const doubt = running > 0 ? ` ${running} had not answered yet, and may still take effect.` : '';
    return `${made === 1 ? '1 call was' : `${made} calls were`} already made, and nothing is undone.${doubt}`;
  }
}
