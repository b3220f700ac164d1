import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GatewrightError } from '../../cli/problem.ts';
import { readBash } from '../../cli/source/import/curl/bash.ts';
import { readCmd } from '../../cli/source/import/curl/cmd.ts';
import { importCurl } from '../../cli/source/import/curl/index.ts';
import { recognise } from '../../cli/source/recognise.ts';
import { bodyOf, imported } from './imported.ts';

const API = 'https://api.example';
const FORM = 'application/x-www-form-urlencoded';

describe('the shell', () => {
  test.each([
    [String.raw`a 'b c' "d\"e" f\ g h'i'"j" ''`, ['a', 'b c', 'd"e', 'f g', 'hij', '']],
    [String.raw`a $'it\'s\n\x41\u00e9\101'`, ['a', "it's\nAéA"]],
    ['a \\\n  b \\  \n c `\n d', ['a', 'b', 'c', 'd']],
    ['a $X "${Y}z" \'$Z\' "\\$W" $(date) `id`', ['a', '{{X}}', '{{Y}}z', '$Z', '$W', '{{output}}', '{{output}}']],
    ['a b#c 2>&1 >out.json # note', ['a', 'b#c']],
    ['a /x/<id>?b=1&c=2', ['a', '/x/<id>?b=1&c=2']],
    ['a /x(1);v=2?b&c -d', ['a', '/x(1);v=2?b&c', '-d']],
    ['a “b c” ‘d’', ['a', 'b c', 'd']],
    ['a \\ -b \\ # why\n  # -c\n\n  -d\n  --e\nf', ['a', '-b', '-d', '--e']],
    ['a <<key>>: /<your id>/b', ['a', '<<key>>:', '/<your id>/b']],
    ['a "{`"b`":1}"', ['a', '{"b":1}']],
    ['a "$(cat <<END\n$B)\nEND\n)" c\nd', ['a', '{{B}})\n', 'c']],
  ])('bash: %s', (text, words) => {
    expect(readBash(text, 0).commands.at(-1)?.words).toEqual(words);
  });

  test.each([
    ['a ^"^{^\\^"b^\\^":^\\^"c^|d^%^20^\\^"^}^" ^\n  e | jq', ['a', '{"b":"c|d%20"}', 'e']],
    ['a "{""b"":1}" %TOKEN% "%C3%A9"', ['a', '{"b":1}', '{{TOKEN}}', '%C3%A9']],
    ['a ^"b^\n\nc^" ""', ['a', 'b\nc', '']],
  ])('cmd: %s', (text, words) => {
    expect(readCmd(text, 0).commands[0]?.words).toEqual(words);
  });

  test('any word comes back from any way of quoting it', () => {
    const quotings = [
      (word) => `'${word.replaceAll("'", `'\\''`)}'`,
      (word) => `"${word.replace(/["$`\\]/g, '\\$&')}"`,
      (word) => `$'${word.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`,
    ];
    const word = fc.string({ unit: fc.constantFrom(...'ab \n\'"\\$`(){}|&;<>#é’') });
    return fc.assert(
      fc.property(fc.array(fc.tuple(word, fc.constantFrom(...quotings))), (pairs) => {
        const text = ['curl', ...pairs.map(([each, quote]) => quote(each))].join(' ');
        expect(readBash(text, 0).commands.map(({ words }) => words)).toEqual([
          ['curl', ...pairs.map(([each]) => each)],
        ]);
      }),
    );
  });
});

test.each([
  [`curl ${API}/a?q=1`, 'get_a', { q: 'all' }, `GET ${API}/a?q=all`, ''],
  [
    `curl -sSLXDELETE --url ${API}/a/:id/{part}`,
    'delete_a_by_id_by_part',
    { id: '1', part: 'x' },
    `DELETE ${API}/a/1/x`,
    '',
  ],
  [`curl -I api.example/a?acl`, 'head_a_acl', {}, `HEAD ${API}/a?acl`, ''],
  [`curl -G -d n=1 --data-urlencode 'q=a&b' ${API}/a`, 'get_a', { n: 2.5, q: 'c' }, `GET ${API}/a?n=2.5&q=c`, ''],
  [`curl '${API}/a?t=1&t=2'`, 'get_a', { t: ['x', 'y'] }, `GET ${API}/a?t=x&t=y`, ''],
  [`curl -d a=1 -d b=2 ${API}/a`, 'post_a', { a: 3, b: 'x y' }, `POST ${API}/a`, /^a=3&b=x(\+|%20)y$/],
  [
    `curl -d '{"a":1,"b":{"c":[]}}' ${API}/a`,
    'post_a',
    { a: 1.5, b: { d: 1 } },
    `POST ${API}/a`,
    '{"a":1.5,"b":{"d":1}}',
  ],
  [`curl --json "{\\"a\\": $N}" ${API}/a`, 'post_a', { a: 'any' }, `POST ${API}/a`, '{"a":"any"}'],
  [`curl -d @- ${API}/a <<'END'\n{"a": "it's"}\nEND`, 'post_a', { a: 'x' }, `POST ${API}/a`, '{"a":"x"}'],
  [`echo '{"a":1}' | curl --json @- ${API}/a | jq '.a | keys'`, 'post_a', { a: 2 }, `POST ${API}/a`, '{"a":2}'],
  [`curl -d @absent.json ${API}/a`, 'post_a', { body: [1] }, `POST ${API}/a`, '[1]'],
  [`curl -d '' ${API}/a`, 'post_a', {}, `POST ${API}/a`, ''],
  [`curl -T absent.bin ${API}/a/`, 'put_a_by_filename', { filename: 'f', body: btoa('hi') }, `PUT ${API}/a/f`, 'hi'],
  [`curl -F f=@absent -F n=1 ${API}/a`, 'post_a', { f: btoa('hi') }, `POST ${API}/a`, /name="f"; filename.*hi/s],
  [`export B=${API}/v1\nme@box:~$ curl "$B/a/$ID"`, 'get_a_by_ID', { ID: '7' }, `GET ${API}/v1/a/7`, ''],
  [`curl "\${B:-${API}}/a"`, 'get_a', {}, `GET ${API}/a`, ''],
  [`curl ^"${API}/a^" ^\r\n  --data-raw ^"^{^\\^"a^\\^":1^}^"`, 'post_a', { a: 2 }, `POST ${API}/a`, '{"a":2}'],
  [`curl ${API}/a --next -d x=1 ${API}/b`, 'post_b', { x: 1 }, `POST ${API}/b`, 'x=1'],
  [`T=$(curl -s ${API}/a -d x=1 | jq -r .t)`, 'post_a', { x: 1 }, `POST ${API}/a`, 'x=1'],
  [`curl '${API}/a?f\\[b\\]=1'`, 'get_a', { f_b: 2 }, `GET ${API}/a?f%5Bb%5D=2`, ''],
  [`curl "${API}/a" --data-raw "{""a"":1}"`, 'post_a', { a: 2 }, `POST ${API}/a`, '{"a":2}'],
  [`O=(\n -X PUT # how\n)\nP='-d a=1'\nif curl "\${O[@]}" $P ${API}/a`, 'put_a', { a: 2 }, `PUT ${API}/a`, 'a=2'],
  [`ID=7\nV=v1\ncurl ${API}/$V/$ID`, 'get_v1_by_ID', { ID: 8 }, `GET ${API}/v1/8`, ''],
  [`curl ${API}/a -F 'm={"a":1};type=application/json'`, 'post_a', { m: { a: 2 } }, `POST ${API}/a`, /\n\{"a":2\}\r/],
  [`curl ${API}/a -d 'cpu,host=a n=1'`, 'post_a', { body: 'b,c=d n=2' }, `POST ${API}/a`, 'b,c=d n=2'],
  [`curl ${API}/a?x=1\ncurl ${API}/a?y=1`, 'get_a_2', { y: 2 }, `GET ${API}/a?y=2`, ''],
])('%s', async (text, tool, args, line, body) => {
  const { send, said } = await imported(text);
  expect(said).toEqual([]);
  expect(await send(tool, args)).toMatchObject({
    line,
    body: typeof body === 'string' ? body : expect.stringMatching(body),
  });
});

test.each([
  ['/OWNER/PROJECT_ID:run/YOUR_SHELF.json', '/{OWNER}/{PROJECT_ID}:run/{YOUR_SHELF}.json'],
  ['/[id]/<a b>/${c}/$D', '/{id}/{a_b}/{c}/{D}'],
  ['/API/BTC_USD/$batch/IDS', '/API/BTC_USD/$batch/IDS'],
])('the path %s is %s', async (written, path) => {
  expect(Object.keys((await imported(`curl '${API}${written}'`)).document.paths)).toEqual([path]);
});

test.each([
  ['--unix-socket a.sock', /unix-socket/],
  ['-E me.pem', /certificate/],
  ["-d 'a\ncurl b'", /runs on over another/],
  ["-H 'X-Name: Zoë'", /not ASCII/],
])('%s cannot be honoured', async (flag, why) => {
  expect((await imported(`curl ${flag} ${API}/a`)).said).toEqual([expect.stringMatching(why)]);
});

test.each(['-d @- <<END', '-d $(cat a', '; A=(b'])('%s does not swallow the commands after it', async (rest) => {
  await expect(imported(`curl ${API}/a ${rest}\ncurl ${API}/b`)).rejects.toThrow(/never closed/);
});

test('sends headers as written, but not those of a browser or of one call', async () => {
  const { send } = await imported(
    `curl ${API}/a -A depot/1 -H 'X-Version: 2' -H "X-Tenant: $TENANT" -H 'Idempotency-Key: 1' -H 'X-Org: YOUR_ORG' -H 'newrelic: 1' -H 'sec-fetch-mode: cors' -e ${API} -d a=1`,
  );
  const { headers } = await send('post_a', { 'X-Tenant': 'north' });
  expect(headers).toMatchObject({
    'user-agent': 'depot/1',
    'x-version': '2',
    'x-tenant': 'north',
    'content-type': FORM,
  });
  expect(Object.keys(headers).filter((name) => /idem|sec-|referer|org|relic/.test(name))).toEqual([]);
});

test('comments name and describe', async () => {
  const { operations } = await imported(
    [
      '// The depot\n',
      `# List crates\n# Newest first.\ncurl ${API}/a`,
      `# add_crate: Adds one\ncurl ${API}/b`,
      `curl ${API}/c # Weigh it`,
      `# curl ${API}/old \\\n#   -u me:pw\ncurl ${API}/d`,
      `# This one takes a good many words to say what it does.\ncurl ${API}/e`,
    ].join('\n'),
  );
  expect(operations.map(({ operationId, summary, description }) => [operationId, summary, description])).toEqual([
    ['listCrates', 'List crates', 'Newest first.'],
    ['add_crate', 'Adds one', undefined],
    ['weighIt', 'Weigh it', undefined],
    [undefined, undefined, undefined],
    [undefined, expect.stringMatching(/^This one/), undefined],
  ]);
});

test('says what it leaves out, with the line and without the text', async () => {
  const { said, operations, where } = await imported(
    `If curl won't do\ncurl \\\n --hedaer hush ${API}/a\n{\n}\ncurl -K hush -H @hush ${API}/b -d '{hush' -H 'Content-Type: application/json'\ncurl ftp://hush/x`,
  );
  expect(said.sort()).toEqual(
    [
      /^1: this line is no/,
      /^2: the flag --hedaer/,
      /^4: lines 4 to 5/,
      /^6: a header/,
      /^6: the body/,
      /^6: .*--config/,
      /^7: .*left out/,
    ].map((each) => expect.stringMatching(each)),
  );
  expect(said.join()).not.toContain('hush');
  expect([bodyOf(operations[1]), where('paths', '/b', 'post', 'requestBody')]).toEqual([{}, 'requests:6']);
  await expect(imported(`curl ${API}/a \\\n -d '{`)).rejects.toMatchObject({
    message: expect.stringMatching(/never closed/),
    place: { line: 2 },
  });
  await expect(imported('curl --silent')).rejects.toThrow(/no request here/);
});

test.each([
  'openapi: 3.1.0\ninfo:\n  description: "a\ncurl https://a.example"',
  'get:\n  description: |\n    curl https://a.example',
  'source: $ curl https://a.example',
  '{ "a": "$ curl https://a.example" }',
])('a file that only quotes a command is no list of them: %s', (text) => {
  expect(recognise({ text, name: 'a', url: new URL('file:///a') }).kind).not.toBe('curl');
});

test('any script gives a description or a clear error', () => {
  const pieces = [
    'curl ',
    `${API}/`,
    ' -d ',
    ' -H ',
    ' -F ',
    '-X',
    '__proto__',
    '$(',
    '<<',
    '\ud800',
    ...'\'"\\\n ^{}:=?&|$%@a)',
  ];
  return fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { size: 'medium' }), (parts) => {
      try {
        expect(importCurl({ text: `curl ${API}/${parts.join('')}`, name: 'a' }, () => {}).value).toHaveProperty(
          'paths',
        );
      } catch (error) {
        expect(error).toBeInstanceOf(GatewrightError);
      }
    }),
  );
});
