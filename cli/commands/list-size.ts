import type { Compilation } from '../compile/index.ts';
import { withCommas } from '../problem.ts';

const CHARACTERS_PER_TOKEN = 4;

export function listSize({ tools }: Compilation): string {
  const characters = tools.reduce((sum, { listing }) => sum + JSON.stringify(listing).length, 0);
  const tokens = withCommas(Number((characters / CHARACTERS_PER_TOKEN).toPrecision(2)));
  return `${tools.length}, whose list takes about ${tokens} tokens (an estimate)`;
}
