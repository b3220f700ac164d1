import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { gatewayFor, notes } from '../support/gateway.ts';
import { later } from '../support/later.ts';
import { listenFetch } from '../support/servers.ts';
import { launchChromium } from './chromium.ts';

const browser = await launchChromium();
later(() => browser.close());

/** The test fails if the page throws, breaks its content security policy or asks another origin for anything. */
export async function open(url: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(15_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security|Trusted/i.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => {
    if (![new URL(url).origin, 'null'].includes(new URL(request.url()).origin)) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The console of a gateway in this process. `at` follows the MCP URL. */
export async function consoleFor(document = notes(), { options = {}, env = {}, at = '' } = {}) {
  const gateway = gatewayFor(document, { console: true, ...options }, env);
  const origin = await listenFetch((request) => gateway.request(request.url, request));
  return { ...gateway, url: `${origin}/mcp`, page: await open(`${origin}/mcp${at}`) };
}

/** A description with the one tool `send`, whose body has these fields. */
export function sending(properties: object, { type = 'application/json', required = [] as string[] } = {}) {
  const content = { [type]: { schema: { type: 'object', required, properties } } };
  const post = {
    operationId: 'send',
    requestBody: { required: true, content },
    responses: { 200: { description: 'OK' } },
  };
  return notes({ paths: { '/send': { post } } });
}

export const textOf = (locator: Locator) => expect.poll(() => locator.innerText());
export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
export const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
export const outcome = (page: Page) => textOf(page.getByRole('region', { name: 'Outcome' }));
export const listed = (page: Page) => expect.poll(() => page.locator('.groups a .name').allInnerTexts());
