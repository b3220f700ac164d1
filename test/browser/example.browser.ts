// The built runtime in workerd, in front of the example API.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { birdsApi } from '../../examples/birds/api.ts';
import { root } from '../support/processes.ts';
import { listenFetch, render, startWorker } from '../support/servers.ts';
import { field, listed, open, outcome, press, textOf } from './support.ts';

const api = await listenFetch(birdsApi().fetch);
const project = await render(join(root, 'examples/birds/openapi.yaml'), { console: true, target_url: api });
const url = `${await startWorker(project)}/mcp`;

test('a tool is found and called with the keyboard alone, and logged', async () => {
  const page = await open(url);
  await textOf(page.getByRole('navigation', { name: 'Tools' })).toMatch(/9 tools · ~[\d,]+ tokens.*guide.*sightings/s);
  await page.keyboard.press('/');
  await page.keyboard.type('get birds/{id}');
  await listed(page).toEqual(['getBird', 'getPlumage', 'getSong']);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await textOf(page.locator('h2:focus')).toBe('getBird');
  for (const key of ['Tab', 'Tab', ...'robin', 'Enter']) await page.keyboard.press(key);
  await outcome(page).toMatch(/^OK [\d.]+ m?s/);
  await outcome(page).toContain(`GET ${api}/birds/robin`);
  await outcome(page).toContain('"name": "European robin"');

  await page.getByRole('link', { name: /^Log/ }).click();
  await page.locator('.entries summary').click();
  await textOf(page.getByRole('main')).toMatch(/getBird\s+OK.*"id": "robin".*European robin/s);
  await press(page, 'Clear');
  expect(await page.locator('.entries summary').count()).toBe(0);
  await page.goBack();
  await expect.poll(() => field(page, 'id').inputValue()).toBe('robin');
});

test.each([
  ['getPlumage', 'img', 'naturalWidth'],
  ['getSong', 'audio', 'duration'],
])('the browser decodes what %s returns', async (tool, element, measure) => {
  const page = await open(`${url}#tools/${tool}`);
  await field(page, 'id').fill('robin');
  await press(page, 'Call');
  await expect.poll(() => page.locator(element).evaluate((each, key) => each[key], measure)).toBeGreaterThan(0);
});

test('other bytes can be downloaded', async () => {
  const page = await open(`${url}#tools/getChecklist`);
  await press(page, 'Call');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  expect(download.suggestedFilename()).toBe('getChecklist.pdf');
  expect(readFileSync(await download.path())).toEqual(Buffer.from(await (await fetch(`${api}/checklist`)).bytes()));
});

test('a phone shows one pane at a time, and nothing is wider than its screen', async () => {
  const page = await open(url, { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true });
  const overflow = () => page.locator('html, main').evaluateAll((all) => all.map((e) => e.scrollWidth - e.clientWidth));
  await page.getByRole('link', { name: 'getBird' }).tap();
  await field(page, 'id').fill('a'.repeat(200));
  expect(await page.getByRole('searchbox').isVisible()).toBe(false);
  await press(page, 'Call');
  await outcome(page).toMatch(/^Error.*404.*No such bird/s);
  expect(await overflow()).toEqual([0, 0]);
  await page.getByRole('link', { name: 'Connect' }).tap();
  await textOf(page.getByRole('region', { name: 'Cursor' })).toContain(url);
  expect(await overflow()).toEqual([0, 0]);
});

test('the colours follow the system', async () => {
  const page = await open(url, { colorScheme: 'dark' });
  const background = () => page.locator('html').evaluate((html) => getComputedStyle(html).backgroundColor);
  expect(await background()).toBe('rgb(20, 24, 27)');
  await page.emulateMedia({ colorScheme: 'light' });
  expect(await background()).toBe('rgb(255, 255, 255)');
});
