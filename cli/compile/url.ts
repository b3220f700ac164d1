export function httpUrl(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url?.protocol === 'https:' || url?.protocol === 'http:' ? url : undefined;
}

/** A base URL that the user chose. No message repeats it, since it may hold a secret. */
export function baseUrl(text: string, refuse: (message: string, hint: string) => Error): string {
  if (/^service:\/\/[a-z\d][a-z\d_-]*(\/[^\s?#]*)?$/.test(text)) return text.replace(/\/+$/, '');
  const url = httpUrl(text);
  if (!url)
    throw refuse(
      'is not an absolute http or https URL',
      'write it like https://api.example.com/v1, or service://worker-name',
    );
  const hint = 'secrets never enter rendered files: use the variable of a security scheme, or upstream.headers';
  if (url.username || url.password) throw refuse('holds a user name or a password', hint);
  if (url.search || url.hash) throw refuse('holds a query or a fragment', 'give the scheme, host and base path alone');
  return baseOf(url);
}

export function baseOf(url: URL): string {
  return url.origin + url.pathname.replace(/\/+$/, '');
}
