// What request/, upstream/ and result/ hand to each other.

/** A request without its server and credentials. */
export interface Outgoing {
  method: string;
  /** Percent-encoded. It follows the base URL. */
  path: string;
  /** Encoded, with no `?`. */
  query: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

/** A response, read to its end and decompressed. */
export interface Reply {
  status: number;
  headers: Headers;
  body: Uint8Array;
  /** Where it came from, without the query. */
  url: string;
}

/** RFC 9110 §9.2.1: a method that changes nothing, so sending it again does no harm. */
export function isSafe(method: string): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || method === 'QUERY';
}
