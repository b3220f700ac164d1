import { formatData } from '../source/format.ts';
import { type LoadOptions, libraryOptions, openText } from '../source/index.ts';
import { looksLikeJson } from '../source/parse.ts';
import { readLocation } from '../source/read.ts';
import { formatOf } from '../source/transform.ts';
import { Applier } from './apply.ts';
import { extended } from './extends.ts';
import { type Overlay, readOverlay } from './read.ts';
import { rewrite } from './rewrite/index.ts';

interface TransformOptions extends LoadOptions {
  /** By default the description that the overlays extend, or else stdin. */
  spec?: string;
  overlays: readonly string[];
  /** The name that the text will have, whose extension may ask for another format. */
  output: string;
}

/** A description as one file of its own version, with overlays applied, and otherwise as it was typed. */
export async function overlaidText(options: TransformOptions): Promise<string> {
  const { warn } = options;
  const overlays: Overlay[] = [];
  for (const location of options.overlays) overlays.push(await readOverlay(location, warn));
  const input = await readLocation(options.spec ?? extended(overlays, libraryOptions(options)) ?? '-', warn);
  const bundle = await openText(input, options);
  const applier = new Applier();
  const survivors = await applier.apply(overlays, bundle);
  const result = bundle.description;
  for (const warning of [...applier.warnings, ...result.unresolved.values()]) warn(warning);

  const format = formatOf(options.output, input.text);
  if ((format === 'json') === looksLikeJson(input.text)) {
    const text = rewrite(input.text, format, result, survivors);
    if (text !== undefined) return text;
    warn({
      message: 'the file cannot be edited in place, so it is written anew, without its comments and anchors',
      place: { file: input.name },
    });
  }
  return formatData(result.document, result, format);
}
