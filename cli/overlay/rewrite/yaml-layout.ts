import { type Document, isAlias, isCollection, isPair, isScalar, type ParsedNode, parseAllDocuments } from 'yaml';
import type { Entry, Layout } from './layout.ts';

export function yamlLayout(text: string): Layout {
  const anchors = new Map<string, Layout>();

  function layoutOf(node: ParsedNode): Layout {
    const [start, rawEnd] = node.range;
    let end = rawEnd;
    while (end > start && /\s/.test(text.charAt(end - 1))) end--;
    const layout: Layout = { start, end, style: 'scalar', entries: [] };
    if (isAlias(node)) return { ...layout, anchor: anchors.get(node.source) };
    if (node.anchor) anchors.set(node.anchor, layout);
    // The pair in `[a: b]` is a map without brackets, which can only be replaced as a whole.
    if (!isCollection(node) || (node.flow && !node.srcToken)) return layout;
    const dashes = (node.srcToken?.type === 'block-seq' ? node.srcToken.items : [])
      .flatMap((item) => item.start)
      .filter(({ type }) => type === 'seq-item-ind');
    layout.style = node.flow ? 'flow' : 'block';
    layout.entries = node.items.map((item, index): Entry => {
      if (!isPair<ParsedNode, ParsedNode>(item)) {
        const value = layoutOf(item as ParsedNode);
        const dash = dashes[index]?.offset;
        return { start: dash ?? value.start, slot: dash === undefined ? value.start : dash + 1, value };
      }
      const key = layoutOf(item.key);
      const colon = item.srcToken?.sep?.find(({ type }) => type === 'map-value-ind');
      const slot = colon ? colon.offset + 1 : key.end;
      const value = item.value ? layoutOf(item.value) : { ...key, start: slot, end: slot };
      const name = isScalar(item.key) ? String(item.key.source) : '';
      return { key: name, start: key.start, slot, value, merges: text.slice(key.start, key.end) === '<<' };
    });
    // The range of a block takes in the comments that follow it.
    if (!node.flow) layout.end = layout.entries.at(-1)?.value.end ?? end;
    return layout;
  }

  // `yaml` does not take a lone CR for a line break.
  return layoutOf(parse(text.replace(/\r(?!\n)/g, '\n')).contents as ParsedNode);
}

/** js-yaml takes quoted text whose later lines are indented too little. `yaml` does once they are one line, equally long. */
function parse(text: string): Document.Parsed {
  const documents = parseAllDocuments(text, { schema: 'failsafe', keepSourceTokens: true, uniqueKeys: false });
  const document = documents.find(({ contents }) => isCollection(contents)) as Document.Parsed;
  let joined = text;
  for (const { message, pos } of document.errors) {
    const quote = /^Missing closing (["'])/.exec(message)?.[1];
    const rest = quote && (quote === '"' ? /^(?:[^"\\]|\\.)*"/s : /^(?:[^']|'')*'/).exec(text.slice(pos[0]))?.[0];
    if (rest) joined = joined.slice(0, pos[0]) + rest.replace(/[\r\n]/g, ' ') + joined.slice(pos[0] + rest.length);
  }
  return joined === text ? document : parse(joined);
}
