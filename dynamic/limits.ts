// What one description may take of an isolate's 128 MB. docs/dynamic.md states them.

/** Of a description and the files that it refers to, together and decompressed. */
export const MAX_MEBIBYTES = 4;
/** Under the prefixes that are asked for. Many small ones take more memory than their text suggests. */
export const MAX_OPERATIONS = 2500;
export const MAX_FILES = 200;
export const MAX_REDIRECTS = 5;
/** For all the catalogs of an isolate, in characters. In use, each character takes some bytes. */
export const CACHE_CAPACITY = 8_000_000;
/** One that the cache could not hold would be compiled for every request. */
export const MAX_CATALOG = 6_000_000;
