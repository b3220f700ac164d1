import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const given = process.env.CHROME_BIN;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = given ? [given] : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${given ? `CHROME_BIN is ${given}, which does not exist` : `None of ${NAMES.join(', ')} is on PATH`}. ` +
      'Install one (on Debian: apt-get install chromium), or set CHROME_BIN to the full path of Chrome or Chromium.',
  );
}

export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-proxy-server',
      // Whatever else it wants from the internet finds no address.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
