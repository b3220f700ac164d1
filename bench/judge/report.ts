import type { Json } from '../../cli/json.ts';
import { ACCEPTED, causeOf, UNEXPLAINED } from './causes.ts';
import type { Call } from './trial.ts';

/** The gateway's refusals of samples, by their first line. */
const REFUSALS: [RegExp, string][] = [
  [/is sent in a header/, 'text that a header cannot hold'],
  [/unless you give|must not match/, 'a choice between fields'],
  [/is required/, 'a required field that the listing has no room for, or tells in words'],
  [/must match the pattern/, 'a pattern that the listing leaves out'],
  [/would change the route/, 'an empty path value'],
];

class Tally extends Map<string, number> {
  add(key: string): void {
    this.set(key, this.of(key) + 1);
  }

  of(key: string): number {
    return this.get(key) ?? 0;
  }

  get total(): number {
    return [...this.values()].reduce((sum, count) => sum + count, 0);
  }

  print(title: string): void {
    console.log(`\n${title}: ${this.total}`);
    for (const [key, count] of [...this].sort((a, b) => b[1] - a[1])) {
      console.log(`${String(count).padStart(7)} ${((100 * count) / this.total).toFixed(2).padStart(6)}%  ${key}`);
    }
  }
}

export class Report {
  readonly #tools = new Tally();
  readonly #samples = new Tally();
  readonly #requests = new Tally();
  readonly #controls = new Tally();

  /** Prints a line for the description, and to stderr what a person should look at. */
  async add(name: string, document: Json, calls: Call[], remarks: string[]): Promise<void> {
    const own = new Tally();
    for (const { tool, refusal, sent, control } of calls) {
      const reason = refusal?.split('\n')[1] ?? refusal;
      const kind = reason && (REFUSALS.find(([pattern]) => pattern.test(reason))?.[1] ?? 'another reason');
      this.#samples.add(kind ? `refused: ${kind}` : 'sent');
      if (kind === 'another reason') console.error(`${name}: ${tool.listing.name} was refused: ${reason}`);
      if (control !== undefined) this.#controls.add(control ? 'stopped by Prism' : 'passed by Prism');
      if (!sent) continue;
      const cause = await causeOf(sent, tool.plan, document);
      for (const tally of [own, this.#requests]) tally.add(cause);
      if (cause !== UNEXPLAINED) continue;
      const { url, init, violations } = sent;
      const body = await new Response(init.body).text();
      console.error(`${name}: ${UNEXPLAINED}:`, JSON.stringify({ violations, method: init.method, url, body }));
    }
    const reached = new Set(calls.flatMap(({ tool, sent }) => (sent ? [tool] : [])));
    for (const tool of new Set(calls.map((call) => call.tool)))
      this.#tools.add(reached.has(tool) ? 'sent a request' : 'sent none');

    console.log([`${name}: ${own.of(ACCEPTED)} of ${own.total} requests accepted`, ...remarks].join('; '));
    for (const [cause, count] of own) if (cause !== ACCEPTED) console.log(`${String(count).padStart(7)}  ${cause}`);
  }

  print(): void {
    this.#tools.print('Tools');
    this.#samples.print('Samples');
    this.#requests.print('Requests');
    this.#controls.print('Wrong bodies, as a control');
  }
}
