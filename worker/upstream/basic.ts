/** A string with one character for each byte of the UTF-8 form of `text`. */
export function utf8Binary(text: string): string {
  return String.fromCharCode(...new TextEncoder().encode(text));
}

/** RFC 7617, in UTF-8. */
export function basic(userAndPassword: string): string {
  return btoa(utf8Binary(userAndPassword));
}
