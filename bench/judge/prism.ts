// Prism as a validating proxy. Unlike its mock server, that never calls a callback's URL or fails to make up a reply.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { HOST } from './loopback.ts';

export const PRISM = fileURLToPath(new URL('../node_modules/@stoplight/prism-cli/dist/index.js', import.meta.url));
const GUARD = new URL('./loopback.ts', import.meta.url).href;
/** Prism throws on some requests, which would end it, and on some descriptions it takes all the memory there is. */
const NODE_FLAGS = ['--import', GUARD, '--unhandled-rejections=warn', '--max-old-space-size=1536'];
const PRISM_FLAGS = ['--errors', '--cors=false', '--verboseLevel=silent'];
const LOAD_SECONDS = 120;
const ANSWER_SECONDS = 60;

export interface Violation {
  /** Such as `['body', 'tags', '0']`. */
  location: string[];
  message: string;
}

interface Problem {
  title?: string;
  validation?: (Partial<Violation> & { severity: string })[];
}

export class Prism {
  origin = '';
  /** Stands for the API: a request that arrives here has passed. */
  readonly #api = createServer((request, response) => {
    this.#passed = true;
    request.resume().on('end', () => response.writeHead(204).end());
  });
  #passed = false;
  #child?: ChildProcess;
  #asking?: AbortController;

  /** Throws where Prism cannot load the file. */
  async start(file: string): Promise<void> {
    const spare = createServer();
    await Promise.all([this.#api, spare].map((server) => once(server.listen(0, HOST), 'listening')));
    this.origin = originOf(spare);
    await once(spare.close(), 'close');

    const address = [`--host=${HOST}`, `--port=${new URL(this.origin).port}`];
    const command = [PRISM, 'proxy', file, originOf(this.#api), ...address, ...PRISM_FLAGS];
    // No environment, and so no proxy.
    const child = spawn(process.execPath, [...NODE_FLAGS, ...command], {
      env: {},
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.#child = child;
    let fault = 'it ended without a word';
    createInterface(child.stderr).on('line', (line) => {
      const error = /^(?:.*RejectionWarning: )?((?:\w*Error|FATAL ERROR)\b.*)/.exec(line)?.[1];
      if (!error) return;
      fault = error;
      this.#asking?.abort(`throws ${error}`);
    });
    const ended = once(child, 'close');

    const deadline = Date.now() + LOAD_SECONDS * 1000;
    while (!(await fetch(`${this.origin}/`, { method: 'PURGE' }).then(Boolean, () => false))) {
      if (await Promise.race([ended, sleep(200)])) throw new Error(`Prism cannot load it: ${fault}`);
      if (Date.now() > deadline) throw new Error(`Prism is not ready in ${LOAD_SECONDS} s`);
    }
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#api.close().closeAllConnections();
  }

  /** What Prism holds against a request. One at a time. */
  async judge(url: string, init: RequestInit): Promise<Violation[]> {
    if (new URL(url).origin !== this.origin) throw new Error(`a request for ${url} is not for Prism`);
    this.#passed = false;
    this.#asking = new AbortController();
    try {
      const signal = AbortSignal.any([this.#asking.signal, AbortSignal.timeout(ANSWER_SECONDS * 1000)]);
      const response = await fetch(url, { ...init, redirect: 'manual', signal });
      const text = await response.text();
      return this.#passed ? [] : violationsOf(response.status, text);
    } catch (error) {
      return this.#passed ? [] : [{ location: [], message: String(error) }];
    }
  }
}

function violationsOf(status: number, text: string): Violation[] {
  const { title = text, validation }: Problem = text.startsWith('{') ? JSON.parse(text) : {};
  if (!validation) return [{ location: [], message: `${status} ${title}` }];
  // Prism also stops a request for a mere warning, which is that a parameter is deprecated.
  const errors = validation.filter(({ severity }) => severity === 'Error');
  return errors.map(({ location = [], message = '' }) => ({ location, message }));
}

function originOf(server: Server): string {
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}
