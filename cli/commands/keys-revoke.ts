import { type Command, usageError } from '../flags.ts';
import { revokeKey } from '../keys/index.ts';
import { note } from '../report.ts';
import { STORE_FLAGS, storeOf } from './keys-flags.ts';

export default {
  usage: 'gatewright keys revoke ID [flags]',
  summary: 'Revokes an API key for good, by the id that "keys list" shows.',
  positionals: 1,
  flags: STORE_FLAGS,
  examples: ['gatewright keys revoke 3f9a1c07b2e4 --dir gateway', 'gatewright keys revoke 3f9a1c07b2e4 --remote'],

  async run(args) {
    const [id] = args.positionals;
    if (id === undefined) throw usageError("the key's id is required", 'gatewright keys list shows the ids');
    const store = storeOf(args);
    await revokeKey(id, store);
    note(
      store.remote
        ? `Revoked ${id}. It may still work for about 60 seconds, at times longer, until every Cloudflare location has the change.`
        : `Revoked ${id}. wrangler dev refuses it at once. A deployed key needs --remote, and takes 60 seconds or more.`,
    );
    return 0;
  },
} satisfies Command;
