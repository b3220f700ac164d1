// What one description may take of an isolate's 128 MB. docs/dynamic.md states them.

/** Of a description and the files that it refers to, together and decompressed. */
export const MAX_MEBIBYTES = 4;
export const MAX_FILES = 200;
export const MAX_REDIRECTS = 5;
/** For all the catalogs of an isolate, in characters. In use, each character takes some bytes. */
export const CACHE_CAPACITY = 8 * 2 ** 20;
