import { note, printable } from '../report.ts';
import type { FetchListener } from '../template/git/fetch.ts';

/** Shows a fetch: its progress on one line of a terminal, and the commit that it found anywhere. */
export const SHOW_FETCH: FetchListener = {
  onProgress(text = '') {
    const { stderr } = process;
    if (!stderr.isTTY) return;
    stderr.cursorTo(0);
    stderr.write(printable(text).slice(0, (stderr.columns || 80) - 1));
    stderr.clearLine(1);
  },
  onFetched: ({ repository, ref, commit }) => note(`Fetched ${repository} at ${ref}: commit ${commit}`),
};
