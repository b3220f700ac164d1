import type { Options } from '../../worker/api.ts';

/** Replaces a deployment's checks of its callers, where the only one is the user of this machine. */
export const OPEN_ACCESS: Options = {
  check_app_authentication: false,
  check_app_authorization: false,
  products: {},
  oauth: { mode: 'off' },
};
