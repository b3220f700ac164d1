// Workers decode base64 natively and Node does not, so that one path is tested where it runs.
import { build } from 'esbuild';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { expect, onTestFinished, test } from 'vitest';

const contents = `
  import { readFile } from '../../worker/request/wire/bytes.ts';
  const read = (text) => {
    try {
      return readFile(text).bytes.join();
    } catch (error) {
      return error.name;
    }
  };
  export default { fetch: async (request) => Response.json((await request.json()).map(read)) };
`;

test('workerd reads and refuses the same base64 as Node', async () => {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text: script }] = (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles;
  const worker = new Miniflare(
    convertV4MiniflareOptions({ modules: true, script, compatibilityDate: '2026-04-01', cf: false }),
  );
  onTestFinished(() => worker.dispose());

  const good = ['+/8ADQo=', '+/8ADQo', '-_8ADQo', '+/8A\r\nDQo=', 'data:;base64,-_8ADQo='];
  const bad = ['not base64!', 'A', '+_8A'];
  const response = await worker.dispatchFetch('http://localhost/', {
    method: 'POST',
    body: JSON.stringify([...good, ...bad]),
  });
  expect(await response.json()).toEqual([...good.map(() => '251,255,0,13,10'), ...bad.map(() => 'Unsendable')]);
});
