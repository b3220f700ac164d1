import type { Arguments, Flag } from '../flags.ts';
import { KeyStore } from '../keys/store.ts';

export const STORE_FLAGS: Record<string, Flag> = {
  dir: { value: 'DIR', help: 'The rendered folder (default: this one)' },
  remote: { help: "Use the deployed Worker's keys, not those of wrangler dev" },
};

export function dirOf(args: Arguments): string {
  return args.last('dir') ?? '.';
}

export function storeOf(args: Arguments): KeyStore {
  return new KeyStore(dirOf(args), args.has('remote'));
}
