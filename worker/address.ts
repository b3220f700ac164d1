/** Takes a URL's hostname or a peer's address. */
export function isLoopback(host: string): boolean {
  return /^(localhost\.?|.+\.localhost\.?|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Where a URL's hostname leads, as far as its text tells. The URL parser has normalised any address in it. */
export function networkOf(hostname: string): 'loopback' | 'private' | 'special' | 'public' {
  if (isLoopback(hostname)) return 'loopback';
  if (hostname.startsWith('[')) {
    if (/^\[f[cd]\w\w:/.test(hostname)) return 'private';
    // Outside 2000::/3 lie the mapped and translated forms of IPv4, which could hide any address; so could 6to4.
    return /^\[(?!2002:)[23]\w{3}:/.test(hostname) ? 'public' : 'special';
  }
  const [, a = -1, b = -1] = /^(\d+)\.(\d+)\.\d+\.\d+$/.exec(hostname)?.map(Number) ?? [];
  if (a === 0 || a >= 224 || (a === 169 && b === 254) || /\.internal\.?$/.test(hostname)) return 'special';
  const reserved = a === 10 || (a === 172 && b >> 4 === 1) || (a === 192 && b === 168) || (a === 100 && b >> 6 === 1);
  return reserved || /^[^.]+\.?$|\.(local|lan|home\.arpa)\.?$/.test(hostname) ? 'private' : 'public';
}
