// Each is far above the largest public descriptions. docs/sources.md states them.

export const MAX_MEBIBYTES = 128;
export const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;
export const MAX_DEPTH = 256;
/** How many values YAML aliases may add to one file. */
export const MAX_ALIASED_VALUES = 1_000_000;
/** How many values references may copy from other files into one description. */
export const MAX_COPIED_VALUES = 5_000_000;
export const MAX_FILES = 20_000;
export const MAX_REDIRECTS = 10;
export const FETCH_SECONDS = 60;

export const TOO_DEEP = {
  message: `values are nested deeper than the limit of ${MAX_DEPTH} levels`,
  hint: 'move the inner part elsewhere and point to it with $ref',
};
