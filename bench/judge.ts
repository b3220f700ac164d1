// An outside judge of the gateway's requests: Prism validates each against the original description.
//
//   npm ci --prefix bench
//   node bench/judge.ts FOLDER [--seed TEXT] [--only TEXT]
//
// docs/mapping.md explains the figures. --only keeps the files whose names hold the text.
import './judge/loopback.ts';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../cli/problem.ts';
import { type Original, originalOf } from './judge/original.ts';
import { PRISM, Prism } from './judge/prism.ts';
import { Report } from './judge/report.ts';
import { trial } from './judge/trial.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, only: { type: 'string', default: '' } },
});
const [folder] = positionals;
if (!folder || !existsSync(folder)) refuse('usage: node bench/judge.ts FOLDER [--seed TEXT] [--only TEXT]');
if (!existsSync(PRISM)) refuse('Prism is not installed. Run: npm ci --prefix bench');
const names = readdirSync(folder).filter((name) => /\.(json|ya?ml)$/.test(name) && name.includes(values.only));
if (names.length === 0) refuse(`${folder} holds no such JSON or YAML file`);

const scratch = mkdtempSync(join(tmpdir(), 'gatewright-judge-'));
let prism = new Prism();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
process.on('exit', () => {
  prism.stop();
  rmSync(scratch, { recursive: true });
});

const report = new Report();
const unjudged: string[] = [];
for (const name of names.sort()) {
  const file = resolve(folder, name);
  try {
    const original = await load(file, false).catch(() => load(file, true));
    const { calls, skipped } = await trial(file, prism, values.seed);
    await report.add(name, original.document, calls, [
      ...(skipped > 0 ? [`${skipped} operations are no tools`] : []),
      ...original.remarks,
    ]);
  } catch (error) {
    unjudged.push(name);
    console.log(`${name}: not judged: ${messageOf(error)}`);
  }
}
prism.stop();
report.print();
console.log(`\nDescriptions: ${names.length}. Not judged: ${unjudged.join(', ') || 'none'}`);

/** Starts a new Prism on the file. */
async function load(file: string, requestsOnly: boolean): Promise<Original> {
  prism.stop();
  prism = new Prism();
  const original = await originalOf(file, scratch, requestsOnly);
  await prism.start(original.file);
  return original;
}

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}
