export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The same estimate as the CLI's: four characters to a token. */
export function tokensIn(text: string): number {
  return Math.ceil(text.length / 4);
}

export function aboutTokens(count: number): string {
  return `~${counted(count, 'token')}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
