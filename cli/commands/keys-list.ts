import { type Command, columns } from '../flags.ts';
import { type ListedKey, listKeys } from '../keys/index.ts';
import { note, report } from '../report.ts';
import { oneLine } from '../template/filters/text.ts';
import { STORE_FLAGS, storeOf } from './keys-flags.ts';

export default {
  usage: 'gatewright keys list [flags]',
  summary: 'Lists the API keys by id, oldest first.',
  flags: { json: { help: 'Print a list of { id, app, product, created, expires, state }' }, ...STORE_FLAGS },
  examples: ['gatewright keys list --dir gateway', 'gatewright keys list --remote --json'],

  async run(args) {
    const store = storeOf(args);
    const keys = listKeys(store);
    if (args.has('json')) process.stdout.write(`${JSON.stringify(keys, null, 2)}\n`);
    else if (keys.length > 0) process.stdout.write(`${asTable(keys)}\n`);
    else note(`There are no keys in ${store.label}.`);
    for (const { id } of keys.filter(({ state }) => state === 'unreadable')) {
      report('warning', {
        message: `the record of the key ${id} is damaged, or was written by a later release`,
        hint: 'upgrade Gatewright, or revoke the key',
      });
    }
    return 0;
  },
} satisfies Command;

function asTable(keys: ListedKey[]): string {
  const rows = keys.map(({ id, app, product, created, expires, state }) => {
    const dates = [created, expires ?? (created && 'never')].map((date) => date?.replace(/\.\d+Z$/, 'Z'));
    return [id, app, product, ...dates, state].map((cell) => oneLine(cell ?? '?'));
  });
  return columns([['ID', 'APP', 'PRODUCT', 'CREATED', 'EXPIRES', 'STATE'], ...rows]);
}
