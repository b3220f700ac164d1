import type { Entry, Layout } from './layout.ts';

/** Collects changes to the entries of a JSON or YAML text, and leaves every other character as it is. */
export class Splicer {
  readonly #text: string;
  readonly #lineBreak: string;
  readonly #splices: [start: number, end: number, text: string][] = [];

  constructor(text: string) {
    this.#text = text;
    this.#lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  get count(): number {
    return this.#splices.length;
  }

  /** Whether the entries of a map or a list stand on lines of their own. */
  isTall({ start, entries: [first] }: Layout): boolean {
    return first !== undefined && this.#lineStart(first.start) > start;
  }

  /** `text` is what follows the colon or the dash. */
  replace(parent: Layout, entry: Entry, text: string): void {
    const { slot, value } = entry;
    const end = Math.max(slot, value.end);
    if (parent.style === 'flow') {
      this.#add(slot, end, this.#indented(text, entry));
      return;
    }
    // On the first line, the comment cannot become part of a block scalar.
    const commented = text.replace(/$/m, () => this.#commentOf(entry));
    this.#add(slot, this.#lineEnd(end), this.#indented(commented, entry));
  }

  /** Removes entries, of which at least one must stay, and adds some at the end. */
  edit(parent: Layout, gone: ReadonlySet<Entry>, added: string[]): void {
    const { entries, style } = parent;
    const last = entries.findLast((entry) => !gone.has(entry)) as Entry;
    const first = entries.find((entry) => !gone.has(entry)) as Entry;
    const byLine = style === 'block' || entries.every((entry) => this.#opensLine(entry.start));
    const joint = byLine || this.isTall(parent) ? '\n' : ' ';
    const text = this.#indented(added.map((each) => joint + each).join(style === 'flow' ? ',' : ''), last);
    if (style === 'flow') this.#closeFlow(parent, last, text);
    else if (text) this.#add(this.#lineEnd(last.value.end), this.#lineEnd(last.value.end), text);

    for (const [index, entry] of entries.entries()) {
      const next = entries[index + 1];
      if (!gone.has(entry) || (style === 'flow' && entry.start > last.start)) continue;
      const sharesLine = !this.#opensLine((entries[0] as Entry).start) && entry.start < first.start;
      if (next && (sharesLine || !byLine)) this.#add(entry.start, next.start, '');
      else this.#add(this.#lineAbove(entry, entries[index - 1]), this.#lineEnd(entry.value.end), '');
    }
  }

  toString(): string {
    let [result, at] = ['', 0];
    for (const [start, end, text] of this.#splices.toSorted((a, b) => a[0] - b[0])) {
      result += this.#text.slice(at, start) + text;
      at = Math.max(at, end);
    }
    return result + this.#text.slice(at);
  }

  /** The comment beside an entry's key or its value, but not one that belongs to an entry inside the value. */
  #commentOf({ slot, value }: Entry): string {
    const from = value.style === 'block' ? slot : Math.max(slot, value.end);
    const rest = /^(?:\s+&\S+)?(\s*#.*)/.exec(this.#text.slice(from, this.#lineEnd(from)))?.[1] ?? '';
    return rest.replace(/^#/, ' #');
  }

  /** Puts `text` in the place of what follows `last`, and leaves the comment on its line beside it. */
  #closeFlow({ entries, end }: Layout, last: Entry, text: string): void {
    const [from, to] = [last.value.end, (entries.at(-1) as Entry).value.end];
    const lineEnd = this.#lineEnd(from);
    const comment = /^\s*,?(\s*(?:#|\/\/).*)$/.exec(this.#text.slice(from, lineEnd))?.[1];
    const isTall = this.#lineEnd(to) < end && (text === '' || /^[\r\n]/.test(text));
    if (isTall) this.#add(from, this.#lineEnd(to), (text && ',') + (comment ?? '') + text);
    else this.#add(from, to, text && `,${text}`);
  }

  /** The end of the line above an entry. The comments directly above it are its own. */
  #lineAbove({ start }: Entry, previous: Entry | undefined): number {
    let top = this.#lineStart(start);
    const indent = this.#text.slice(top, start);
    const above = (): number => top - (this.#text.endsWith('\r\n', top) ? 2 : 1);
    while (top > 0) {
      const line = this.#lineStart(above());
      const isComment = ['#', '//'].some((sign) => this.#text.startsWith(indent + sign, line));
      if (!isComment || line < (previous?.value.end ?? 0) || (!previous && indent === '')) return above();
      top = line;
    }
    return 0;
  }

  #add(start: number, end: number, text: string): void {
    this.#splices.push([start, end, text]);
  }

  #indented(text: string, { start }: Entry): string {
    const indent = this.#text.slice(this.#lineStart(start), start).replace(/\S/g, ' ');
    return text.replace(/\n(?=(\n)?)/g, (_, blank) => this.#lineBreak + (blank ? '' : indent));
  }

  #opensLine(offset: number): boolean {
    let at = offset;
    while (this.#text[at - 1] === ' ' || this.#text[at - 1] === '\t') at--;
    return at === 0 || isBreak(this.#text[at - 1]);
  }

  #lineStart(offset: number): number {
    let at = offset;
    while (at > 0 && !isBreak(this.#text[at - 1])) at--;
    return at;
  }

  #lineEnd(offset: number): number {
    let at = offset;
    while (at < this.#text.length && !isBreak(this.#text[at])) at++;
    return at;
  }
}

function isBreak(char: string | undefined): boolean {
  return char === '\n' || char === '\r';
}
