import { type Arguments, type Command, usageError } from '../flags.ts';
import { expiryOf } from '../keys/expiry.ts';
import { optionsIn } from '../keys/folder.ts';
import { createKey } from '../keys/index.ts';
import { reviewProduct } from '../keys/product.ts';
import { note, report } from '../report.ts';
import { dirOf, STORE_FLAGS, storeOf } from './keys-flags.ts';

export default {
  usage: 'gatewright keys create --product NAME --app NAME [flags]',
  summary: 'Makes an API key and prints it, once. Only its hash is stored.',
  flags: {
    product: { value: 'NAME', help: 'The product, which decides the tools and the rate limit' },
    app: { value: 'NAME', help: 'Who gets the key, for lists and logs' },
    expires: { value: 'WHEN', help: 'A date such as 2030-01-31, or a duration such as 30d (default: never)' },
    ...STORE_FLAGS,
  },
  examples: [
    'gatewright keys create --dir gateway --product reader --app support-bot',
    'gatewright keys create --product full --app ci --expires 30d --remote',
  ],

  async run(args) {
    const [product, app] = [nameIn(args, 'product'), nameIn(args, 'app')];
    const [now, when] = [new Date(), args.last('expires')];
    const expires = when === undefined ? undefined : expiryOf(when, now);
    const store = storeOf(args);
    const { key, id } = await createKey({ product, app, created: now.toISOString(), expires }, store);
    process.stdout.write(`${key}\n`);

    const options = optionsIn(dirOf(args));
    if (options) reviewProduct(product, options, (problem) => report('warning', problem));
    note(`Created the key ${id} for ${app}. It ${expires ? `expires at ${expires}` : 'never expires'}.`);
    note('Send it in the header x-apikey. It cannot be shown again.');
    note(
      store.remote
        ? 'It may take a minute to work in every location.'
        : 'It works under wrangler dev alone: --remote makes one for the deployed Worker.',
    );
    return 0;
  },
} satisfies Command;

function nameIn(args: Arguments, flag: string): string {
  const name = args.required(flag);
  if (name === name.trim() && /^\P{Cc}{1,200}$/u.test(name)) return name;
  throw usageError(`--${flag} must be one line of 1 to 200 characters, with no space at either end`);
}
