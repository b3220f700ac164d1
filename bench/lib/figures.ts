export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

export const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

/** Rounds are paired, so that a slow minute on the machine touches both sides. Gives the median and the range. */
export function ratio(ours: number[], theirs: number[]): string {
  const each = ours.map((value, round) => value / (theirs[round] ?? Number.NaN));
  return `${figure(median(each))}× (${figure(Math.min(...each))}–${figure(Math.max(...each))})`;
}

/** As Markdown, so that it can go into the docs as it is. */
export function printTable(title: string, head: string[], rows: (string | number)[][]): void {
  const lines = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
