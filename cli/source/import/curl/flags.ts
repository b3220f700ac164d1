import { didYouMean } from '../../../problem.ts';
import { type Remark, splitAt } from '../example.ts';

/** Each is `name` or `name/letter`. Most say how curl runs and not what it sends, and only need to be stepped over. */
const WITH_VALUE = `request/X header/H data/d data-raw data-binary data-ascii data-urlencode json form/F form-string user/u
  cookie/b user-agent/A referer/e url url-query upload-file/T range/r oauth2-bearer aws-sigv4 config/K output/o output-dir
  write-out/w dump-header/D cookie-jar/c max-time/m connect-timeout retry retry-delay retry-max-time max-redirs
  max-filesize limit-rate rate proxy/x proxy-user/U proxy-header noproxy socks4 socks4a socks5 socks5-hostname cacert
  capath cert/E cert-type key key-type pass ciphers tls-max pinnedpubkey resolve connect-to interface unix-socket
  dns-servers continue-at/C time-cond/z speed-limit/Y speed-time/y keepalive-time expect100-timeout stderr trace
  trace-ascii netrc-file proto proto-redir proto-default etag-save etag-compare`;

const SWITCHES = `get/G head/I next/: basic digest ntlm negotiate anyauth silent/s show-error/S verbose/v include/i
  show-headers location/L location-trusted insecure/k fail/f fail-with-body fail-early compressed globoff/g buffer/N
  remote-name/O remote-name-all remote-header-name/J remote-time/R create-dirs progress-bar/# progress-meter netrc/n
  netrc-optional disable/q ipv4/4 ipv6/6 http1.0/0 http1.1 http2 http2-prior-knowledge http3 tlsv1/1 tlsv1.0 tlsv1.1
  tlsv1.2 tlsv1.3 ssl ssl-reqd ssl-no-revoke ssl-revoke-best-effort path-as-is raw keepalive tcp-nodelay tr-encoding
  post301 post302 post303 retry-all-errors retry-connrefused parallel/Z junk-session-cookies/j proxytunnel/p
  proxy-insecure styled-output trace-time`;

const FLAGS = new Map<string, { name: string; takesValue: boolean }>();
for (const list of [WITH_VALUE, SWITCHES]) {
  for (const [name, letter] of list.split(/\s+/).map((entry) => splitAt(entry, '/'))) {
    const flag = { name, takesValue: list === WITH_VALUE };
    FLAGS.set(`--${name}`, flag);
    if (letter) FLAGS.set(`-${letter}`, flag);
    if (!flag.takesValue) FLAGS.set(`--no-${name}`, { ...flag, name: `no-${name}` });
  }
}

/** A flag by its long name. A word that is no flag has the name `url`, or `stray` after a flag that is unknown. */
export type Option = [name: string, value: string];

/** The options of each request, of which `--next` starts another. */
export function optionsOf(words: readonly string[], remark: Remark): Option[][] {
  const requests: Option[][] = [[]];
  let isAfterUnknown = false;
  for (let at = 0; at < words.length; at++) {
    // Word processors make a dash of two hyphens.
    const word = (words[at] ?? '').replace(/^[–—](?=\w\w)/, '--').replace(/^[–—]/, '-');
    if (!/^-./.test(word)) requests.at(-1)?.push([isAfterUnknown ? 'stray' : 'url', word]);
    isAfterUnknown = false;
    for (const [written, rest] of flagsIn(word)) {
      const flag = FLAGS.get(written);
      if (!flag) {
        const hint =
          (written.length > 2 && didYouMean(written, [...FLAGS.keys()])) ||
          'remove it, if it does not change the request';
        remark(`the flag ${/^[\w.-]*/.exec(written)?.[0].slice(0, 40)} is unknown, and is ignored`, hint);
        isAfterUnknown = true;
        break;
      }
      const value = flag.takesValue ? (rest ?? words[++at]) : '';
      if (value === undefined) remark(`the flag ${written} has no value`, 'end a line with \\ to continue it');
      else if (flag.name === 'next') requests.push([]);
      else requests.at(-1)?.push([flag.name, value]);
      if (flag.takesValue) break;
    }
  }
  return requests;
}

/** Each flag that a word may hold, with the text after it: `-sXPOST` is `-s`, and `-X` with `POST`. */
function* flagsIn(word: string): Generator<[flag: string, rest?: string]> {
  if (/^--./.test(word)) yield splitAt(word, '=');
  else if (/^-[^-]/.test(word))
    for (let n = 1; n < word.length; n++) yield [`-${word[n]}`, word.slice(n + 1) || undefined];
}
