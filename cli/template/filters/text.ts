/** Splits at everything that some language takes for the end of a line. Other control characters become spaces. */
export function lines(text: string): string[] {
  const all = text.split(/\r\n|[\n\r\x85\u2028\u2029]/).map((line) => line.replace(/[^\P{Cc}\t]/gu, ' '));
  return all.at(-1) === '' ? all.slice(0, -1) : all;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** One line that Markdown shows as it is, in a table too. */
export function markdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|&~#]|^[-+=]/g, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

/** A JSDoc comment that its text cannot end, or nothing for no text. */
export function docComment(text: string): string {
  const body = lines(text.trim().replaceAll('*/', '*\\/'));
  if (body.length <= 1) return body.map((line) => `/** ${line} */`).join('');
  return ['/**', ...body.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
}
