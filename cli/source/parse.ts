import type { DataFile } from '../description.ts';
import { isJson } from '../json.ts';
import { GatewrightError } from '../problem.ts';
import { errorAt } from './outline.ts';
import { parseJson } from './parse-json.ts';
import { parseYaml } from './parse-yaml.ts';

/** Parses JSON or YAML, whichever the text is. `name` is what messages call the file. */
export function parseData(text: string, name: string): DataFile {
  refuseOtherText(text, name);
  const file = looksLikeJson(text) ? parseJson(text, name) : parseYaml(text, name);
  if (file.value === null && !/^[^#\n]*(?:null|~)/im.test(text)) {
    throw new GatewrightError('the file is empty', {
      place: { file: name, line: 1 },
      hint: 'check that it was saved, or that the command that writes it succeeded',
    });
  }
  return file;
}

/**
 * YAML may open with a bracket too, but then hardly with a quoted key. Broken JSON must not
 * be tried as YAML, which would take `{"a": tru}` and `{"a": }` without a word.
 */
export function looksLikeJson(text: string): boolean {
  return /^[\s[]*(?:\{\s*"|(?:\{\s*)?\/[/*])/.test(text) || (/^\s*[[{]/.test(text) && isJson(text));
}

function refuseOtherText(text: string, name: string): void {
  if (/^\s*<(?:[!?]|[a-z][\w:-]*[\s/>])/i.test(text)) {
    const isHtml = /<(?:!doctype html|html|head|body|script|div|h1)\b/i.test(text.slice(0, 2000));
    throw errorAt(text, name, text.indexOf('<'), {
      message: `this is ${isHtml ? 'an HTML page' : 'XML'}, not JSON or YAML`,
      hint: 'use the raw file, not a page that shows it or asks you to sign in',
    });
  }
  if (/^\s*```/.test(text)) {
    throw errorAt(text, name, text.indexOf('`'), {
      message: 'this is a Markdown code fence',
      hint: 'remove the ``` lines at the start and the end',
    });
  }
  const conflict = text.includes('<<<<<<<') ? text.search(/^<{7}(?: |$)/m) : -1;
  if (conflict >= 0) {
    throw errorAt(text, name, conflict, {
      message: 'a merge conflict starts here',
      hint: 'keep one side, and remove the <<<<<<<, ======= and >>>>>>> markers',
    });
  }
}
